(* Follows a student's types and `eval`, and answers the grader on file descriptor 3.
   A line that starts with a stage's number is kept only at that stage and later ones. *)
let () =
  let words = ref [] in
  let word () = match !words with w :: rest -> words := rest; w | [] -> "" in
  let letter () = (word ()).[0] in
  let rec read () : term = match word () with
    | "Constant" -> Constant (int_of_string (word ()))
    | "Multiplication" -> let a = read () in let b = read () in Multiplication (a, b)
    | "Addition" -> let a = read () in let b = read () in Addition (a, b)
    | "Variable" -> Variable (letter ())
    | "Let" -> let x = letter () in let a = read () in let b = read () in Let (x, a, b)
(*2*) | "Iszero" -> Iszero (read ())
(*2*) | "If" -> let a = read () in let b = read () in let c = read () in If (a, b, c)
(*3*) | "Lambda" -> let x = letter () in let a = read () in Lambda (x, a)
(*3*) | "Apply" -> let a = read () in let b = read () in Apply (a, b)
(*4*) | "Letrec" -> let x = letter () in let a = read () in let b = read () in Letrec (x, a, b)
    | other -> failwith other in
  let show = string_of_int in
(*2*) let show = function Int n -> show n | Bool b -> string_of_bool b | _ -> "<closure>" in
  let out = open_out "/dev/fd/3" in
  try while true do
    let spaced = String.map (fun c -> if String.contains "(),'" c then ' ' else c) (read_line ()) in
    words := List.filter ((<>) "") (String.split_on_char ' ' spaced);
    let answer = try show (eval (read ()) [])
      with problem -> "error: " ^ String.escaped (Printexc.to_string problem) in
    output_string out (answer ^ "\n");
    flush out
  done with End_of_file -> ()
