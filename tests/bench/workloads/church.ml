let size = int_of_string Sys.argv.(1)

let zero _ x = x
let successor n f x = f (n f x)
let times a b f = a (b f)
let rec numeral k = if k = 0 then zero else successor (numeral (k - 1))

let () =
  let product = times (numeral size) (times (numeral 100) (numeral 100)) in
  Printf.printf "%d\n" (product (fun i -> i + 1) 0)
