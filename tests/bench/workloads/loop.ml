let size = int_of_string Sys.argv.(1)

let rec loop n total = if n = 0 then total else loop (n - 1) (total + n)
let () = Printf.printf "%d\n" (loop size 0)
