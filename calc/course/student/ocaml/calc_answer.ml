(* Reads terms from file descriptor 4, and answers on 3, so that `eval` is free to read and print.
   It comes before the student's code, which may give any name a new meaning. *)

let words = ref []
let word () = match !words with first :: rest -> words := rest; first | [] -> ""
let letter () = (word ()).[0]
let number () = int_of_string (word ())
let lacks constructor = failwith ("the file has no " ^ constructor)

(* Gives back `t`. Its type tells OCaml where to look for a constructor that is out of scope. *)
let argument_of (_ : 'a -> 'b) (t : 'a) = t

(* An `eval` that exits has answered with an error, and the next term must still be asked. *)
let exit code = failwith ("exit " ^ string_of_int code)

let error text = "error: " ^ String.map (fun c -> if c = '\n' then ' ' else c) text
let error_with_string constructor s = error (Printf.sprintf "%s %S" constructor s)
let error_with_char constructor c = error (Printf.sprintf "%s %C" constructor c)

let serve answer =
  Gc.set { (Gc.get ()) with stack_limit = 1 lsl 20 };  (* OCaml 5 would fill a gigabyte. *)
  Sys.set_signal Sys.sigterm (Signal_handle (fun _ -> Stdlib.exit 1));  (* This flushes its output. *)
  let requests = open_in "/dev/fd/4" and out = open_out "/dev/fd/3" in
  let rec serve_each () =
    match input_line requests with
    | exception End_of_file -> ()
    | line ->
        let spaced = String.map (fun c -> if String.contains "(),'" c then ' ' else c) line in
        words := List.filter (( <> ) "") (String.split_on_char ' ' spaced);
        let text = try answer () with problem -> error (Printexc.to_string problem) in
        (try flush stdout; flush stderr with Sys_error _ -> ());
        Printf.fprintf out "%s\n%!" text;
        serve_each () in
  serve_each ()
