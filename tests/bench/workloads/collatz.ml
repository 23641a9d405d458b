let size = int_of_string Sys.argv.(1)

let rec steps n count =
  if n = 1 then count
  else if n mod 2 = 0 then steps (n / 2) (count + 1)
  else steps ((3 * n) + 1) (count + 1)

let rec longest n best = if n = 0 then best else longest (n - 1) (max best (steps n 0))
let () = Printf.printf "%d\n" (longest size 0)
