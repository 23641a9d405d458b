let size = int_of_string Sys.argv.(1)

let make_counter step =
  let count = ref 0 in
  fun () -> count := !count + step; !count

let rec repeat n action = if n = 0 then () else (action (); repeat (n - 1) action)

let () =
  let ones = make_counter 1 and twos = make_counter 2 and total = ref 0 in
  repeat size (fun () -> total := !total + twos () - ones ());
  Printf.printf "%d\n" !total
