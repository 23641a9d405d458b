(* Which other files a student's file uses, found without running it. *)
open Parsetree
open Calc_source

let string_in directive =
  match directive.pdir_arg with Some { pdira_desc = Pdir_string text } -> Some text | _ -> None

let inside folder name = if Filename.is_relative name then Filename.concat folder name else name
let is_file path = Sys.file_exists path && not (Sys.is_directory path)
let find folders name = List.find_opt is_file (List.map (fun each -> inside each name) folders)
let module_of path = String.capitalize_ascii Filename.(remove_extension (basename path))

(* The source of "Types", "types.cmo" or "lib/types.cmo". *)
let source_of folders name =
  let file = module_of name ^ ".ml" and folder = Filename.dirname name in
  let names = [ String.uncapitalize_ascii file; file ] in
  List.find_map (find folders) (if folder = "." then names else List.map (inside folder) names @ names)

(* The files of the modules that the phrases name and do not define. A stray list.ml is not List. *)
let module_files folders phrases =
  let is_standard name = is_file (inside Config.standard_library ("stdlib__" ^ name ^ ".cmi")) in
  Depend.free_structure_names := Depend.String.Set.empty;
  let items = List.concat_map (function Ptop_def items -> items | Ptop_dir _ -> []) phrases in
  Depend.add_implementation Depend.String.Map.empty items;
  Depend.String.Set.elements !Depend.free_structure_names
  |> List.filter (fun name -> not (is_standard name))
  |> List.filter_map (source_of folders)

(* A file with a syntax error still uses what it names before the error. *)
let rec readable_part tries source =
  try Parse.use_file (lexbuf source) with problem ->
    let at = match place_of_error problem with Some it -> it.loc_start.pos_cnum | None -> 0 in
    match String.rindex_opt (String.sub source.text 0 at) '\n' with
    | Some last when tries > 0 ->
        readable_part (tries - 1) { source with text = String.sub source.text 0 last }
    | _ -> []

(* Adds the file, and all that it leads to, to those `seen`. *)
let rec reached folders seen path =
  if List.exists (fun each -> Unix.realpath each = Unix.realpath path) seen then seen else
    let phrases = try readable_part 200 (read path) with _ -> [] in
    let arguments wanted = phrases |> List.filter_map (function
      | Ptop_dir it when List.mem it.pdir_name.txt wanted -> string_in it
      | _ -> None) in
    let beside = Filename.dirname path in
    let folders = (beside :: folders) @ List.map (inside beside) (arguments [ "directory" ]) in
    List.filter_map (find folders) (arguments [ "use"; "mod_use" ])
    @ List.filter_map (source_of folders) (arguments [ "load"; "load_rec" ])
    @ module_files folders phrases
    |> List.fold_left (reached folders) (path :: seen)

(* Reads paths on file descriptor 4. On 3 it writes pairs: a path, and one that it uses. Each path
   ends with a zero byte. *)
let main () =
  let requests = Scanf.Scanning.open_in_bin "/dev/fd/4" and out = open_out_bin "/dev/fd/3" in
  while not (Scanf.Scanning.end_of_input requests) do
    let path = Scanf.bscanf requests "%[^\000]\000" Fun.id in
    (try reached [] [] path with _ -> [])
    |> List.iter (fun used -> if used <> path then Printf.fprintf out "%s\000%s\000%!" path used)
  done
