let size = int_of_string Sys.argv.(1)

let rec build n list = if n = 0 then list else build (n - 1) (n :: list)

let rec repeat k total =
  if k = 0 then total else repeat (k - 1) (List.fold_left ( + ) total (build size []))

let () = Printf.printf "%d\n" (repeat 10 0)
