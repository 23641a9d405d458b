let size = int_of_string Sys.argv.(1)

let rec sum n = if n = 0 then 0 else n + sum (n - 1)
let rec repeat k total = if k = 0 then total else repeat (k - 1) (total + sum size)
let () = Printf.printf "%d\n" (repeat 100 0)
