let size = int_of_string Sys.argv.(1)

let columns = List.init size succ
let safe row column (r, c) = c <> column && c - column <> row - r && column - c <> row - r

let rec count row placed =
  if row > size then 1
  else
    List.fold_left
      (fun total column ->
        if List.for_all (safe row column) placed then
          total + count (row + 1) ((row, column) :: placed)
        else total)
      0 columns

let () = Printf.printf "%d\n" (count 1 [])
