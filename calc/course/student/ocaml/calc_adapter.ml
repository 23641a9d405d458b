(* Writes the code that joins Calc_answer to a student's `eval`. It finds out how `eval` is called,
   and what it takes and gives, by asking OCaml which of several ways has a type. *)
open Calc_source
open Printf

let has_type expression =
  let before = Btype.snapshot () in
  Fun.protect ~finally:(fun () -> Btype.backtrack before) @@ fun () ->
  try
    let phrase = Parse.implementation (Lexing.from_string ("let _ = " ^ expression)) in
    ignore (Typemod.type_toplevel_phrase !Toploop.toplevel_env phrase);
    true
  with _ -> false

let mentions parts name = List.exists (contains (String.lowercase_ascii name)) parts
let own_constructors () = List.sort_uniq compare !Calc_phrases.constructors

let empty_assignments () =
  [ "[]"; "(fun _ -> Stdlib.Option.None)"; "(fun _ -> Stdlib.raise Stdlib.Not_found)";
    "(Stdlib.Hashtbl.create 16)"; "(Stdlib.ref [])" ]
  @ List.map (fun prefix -> prefix ^ "empty") !Calc_phrases.modules
  @ List.filter (mentions [ "empty" ]) !Calc_phrases.values
  @ List.concat_map (fun name -> [ name; sprintf "(%s [])" name ]) (own_constructors ())

(* Each way to call `eval`, as the start of an expression that may use `run` and `term`. *)
let calls eval =
  let with_assignment g = [ "t " ^ g; g ^ " t"; sprintf "(t, %s)" g; sprintf "(%s, t)" g ] in
  List.concat_map with_assignment (empty_assignments ()) @ [ "t" ]
  |> List.map (sprintf "let run t = %s %s in let term t = Calc_answer.argument_of run t in\n" eval)

type field = Number | Name | Term

let forms =
  [ "Constant", [ Number ]; "Multiplication", [ Term; Term ]; "Addition", [ Term; Term ];
    "Variable", [ Name ]; "Let", [ Name; Term; Term ]; "Iszero", [ Term ];
    "If", [ Term; Term; Term ]; "Lambda", [ Name; Term ]; "Apply", [ Term; Term ];
    "Letrec", [ Name; Term; Term ] ]

(* `name` is the function of Calc_answer that reads a name: `letter` or `word`. *)
let reader name forms =
  let read at field =
    sprintf "let x%d = %s () in " at
      (match field with
       | Number -> "Calc_answer.number" | Name -> "Calc_answer." ^ name | Term -> "read") in
  let arm (form, fields) =
    sprintf "| %S -> %sterm (%s (%s))\n" form (String.concat "" (List.mapi read fields)) form
      (String.concat ", " (List.mapi (fun at _ -> sprintf "x%d" at) fields)) in
  sprintf "let rec read () = match Calc_answer.word () with\n%s| other -> term (%s) in\n"
    (String.concat "" (List.map arm forms)) "Calc_answer.lacks other"

(* How a constructor's name tells what it stands for. *)
let error_words =
  [ "err"; "wrong"; "fail"; "bad"; "unbound"; "exn"; "exception"; "not"; "expected"; "invalid" ]
let function_words = [ "clo"; "fun"; "lam"; "proc" ]

(* The arms that turn a result into an answer, or none if no result is a number.
   `around` puts a pattern inside the Ok or Some that have been met so far. *)
let rec printer call around =
  let arm (pattern, answer) = sprintf "| %s -> %s\n" (around pattern) answer in
  let fits it = has_type (sprintf "%sfun t -> match run t with %s" call (arm it)) in
  let arms_for name =
    let error = name ^ " _", sprintf "Calc_answer.error %S" name in
    let errors =
      [ name ^ " x", sprintf "Calc_answer.error_with_string %S x" name;
        name ^ " x", sprintf "Calc_answer.error_with_char %S x" name ] in
    let closure (fields, check) =
      name ^ fields, sprintf "let _ = fun () -> %s in \"<closure>\"" check in
    let candidates =
      if mentions error_words name then errors
      else if mentions function_words name then [ closure (" _", "()") ]
      else if fits (name, "()") then
        List.filter (fun truth -> mentions [ truth ] name) [ "true"; "false" ]
        |> List.map (fun truth -> name, sprintf "%S" truth)
      else
        [ name ^ " x", "Stdlib.string_of_int x"; name ^ " x", "Stdlib.string_of_bool x" ] @ errors
        @ List.map closure
            [ " f", "f (assert false)"; " (_, t, _)", "term t"; " (_, _, t, _)", "term t" ] in
    let inner =
      if not (List.mem name [ "Ok"; "Some" ]) then []
      else printer call (fun pattern -> around (sprintf "%s (%s)" name pattern)) in
    if inner <> [] then inner
    else [ arm (Option.value (List.find_opt fits candidates) ~default:error) ] in
  let integer = "x", "Stdlib.string_of_int x" in
  if fits integer then [ arm integer ] else
    let arms =
      List.sort_uniq compare ([ "Ok"; "Error"; "Some"; "None" ] @ own_constructors ())
      |> List.filter (fun name -> fits (name ^ " _", "()"))
      |> List.concat_map arms_for in
    if List.exists (fun each -> contains each "string_of_int") arms then arms else []

type t = { constructors : string list; names_are_letters : bool; code : string }

(* An adapter, or what stands in its way. Nothing if this is not how `eval` takes a term.
   Any constructor may be missing but Constant, without which no program has a value. *)
let adapter call =
  let has (form, _) = has_type (sprintf "%sfun t -> match term t with %s _ -> ()" call form) in
  let present = if has_type (call ^ "()") then List.filter has forms else [] in
  let reads name forms = has_type (call ^ reader name forms ^ "()") in
  let constructors = List.map fst present in
  if not (List.mem "Constant" constructors) then None else
    let name = List.find_opt (fun name -> reads name present) [ "letter"; "word" ] in
    match name, printer call Fun.id with
    | None, _ ->
        let is_odd form = not (reads "letter" [ form ] || reads "word" [ form ]) in
        Some (Error (match List.find_opt is_odd present with
          | Some (form, _) -> sprintf "its constructor %s has other arguments than in the notes" form
          | None -> "some of its names are chars, and some are strings"))
    | _, [] -> Some (Error "it needs other arguments, or its result holds no int")
    | Some name, arms ->
        let code =
          sprintf "let _ = %s%sCalc_answer.serve (fun () -> match run (read ()) with\n%s)" call
            (reader name present) (String.concat "" arms) in
        let others = List.filter (fun name -> has (name, [])) (own_constructors ()) in
        let constructors = List.sort_uniq compare (constructors @ others) in
        Some (Ok { constructors; names_are_letters = name = "letter"; code })

let declaration_of eval =
  let phrase = Parse.toplevel_phrase (Lexing.from_string (sprintf "let eval = %s;;" eval)) in
  Format.asprintf "%t" (fun out -> ignore (Toploop.execute_phrase true out phrase))

let how_to_adapt = {|hint: add lines like these at its end, with the file's own names on the right:
  type notes_term = Constant of int | Addition of notes_term * notes_term (* and so on *)
  let rec convert = function
    | Constant n -> Num n
    | Addition (a, b) -> Add (convert a, convert b)
  type notes_value = Int of int | Bool of bool | Closure
  let eval t = match eval (convert t) empty_environment with
    | Number n -> Int n | Truth b -> Bool b | _ -> Closure
notes/examples/adapter.ml is a whole adapter.|}

let adapter_for eval =
  let rec search reason = function
    | [] ->
        Error (sprintf "`%s` cannot be graded: %s.\n%s%s" eval reason (declaration_of eval)
                 how_to_adapt)
    | call :: rest ->
        match adapter call with
        | Some (Ok found) -> Ok found
        | Some (Error why) -> search why rest
        | None -> search reason rest in
  search "it does not take the notes' terms, made of Constant, Addition and so on" (calls eval)

(* An `eval` outside the modules comes first. Of the others, the last with most constructors. *)
let find () =
  let evals = List.filter has_type (List.map (fun m -> m ^ "eval") ("" :: !Calc_phrases.modules)) in
  let better one other = match one, other with
    | Ok a, Ok b when List.compare_lengths b.constructors a.constructors > 0 -> other
    | Error _, Ok _ -> other
    | _ -> one in
  match evals with
  | [] -> None
  | first :: rest ->
      let found = adapter_for first in
      if first = "eval" && Result.is_ok found then Some found
      else Some (List.fold_left better found (List.map adapter_for rest))
