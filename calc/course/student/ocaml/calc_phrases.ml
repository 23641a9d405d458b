(* Runs a student's file in the toplevel, and collects the phrases that ran as a script. *)
open Parsetree
open Calc_source

(* A definition or an expression, at the top of a file or in a module. *)
type phrase =
  { file : string; line : int; first : int; last : int; binds : string list; is_statement : bool }

let left_out : phrase list ref = ref []
let on_start : (phrase -> unit) ref = ref ignore
exception Stopped  (* The phrase that started last cannot be run. *)

let script = Buffer.create 4096
(* The names that the phrases define, the latest first. *)
let modules, constructors, values = ref [], ref [], ref []

let phrase_of source item =
  let binds = ref [] and default = Ast_iterator.default_iterator in
  let pat self p =
    (match p.ppat_desc with Ppat_var name -> binds := name.txt :: !binds | _ -> ());
    default.pat self p in
  (match item.pstr_desc with
   | Pstr_value (_, all) -> List.iter (fun each -> pat { default with pat } each.pvb_pat) all
   | _ -> ());
  let { Location.loc_start; loc_end } = item.pstr_loc in
  let is_statement =
    match item.pstr_desc with Pstr_eval _ | Pstr_value _ -> !binds = [] | _ -> false in
  { file = source.path; line = loc_start.pos_lnum; first = loc_start.pos_cnum;
    last = loc_end.pos_cnum; binds = !binds; is_statement }

let seen : (int, phrase) Hashtbl.t = Hashtbl.create 64
let start number = !on_start (Hashtbl.find seen number)

(* Puts a call of `start` before each phrase, drops those left out, and notes the names. *)
let announced source item =
  let default = Ast_mapper.default_mapper and prefix = ref "" in
  let announce self item =
    let phrase = phrase_of source item and number = Hashtbl.length seen in
    if List.mem phrase !left_out then [] else begin
      Hashtbl.add seen number phrase;
      values := List.map (( ^ ) !prefix) phrase.binds @ !values;
      let call = Printf.sprintf "let _ = Calc_phrases.start %d" number in
      Parse.implementation (Lexing.from_string call) @ [ default.structure_item self item ]
    end in
  let module_binding self binding =
    let outer = !prefix in
    prefix := outer ^ Option.value binding.pmb_name.txt ~default:"_" ^ ".";
    modules := !prefix :: !modules;
    Fun.protect (fun () -> default.module_binding self binding)
      ~finally:(fun () -> prefix := outer) in
  let constructor_declaration _ it = constructors := it.pcd_name.txt :: !constructors; it in
  let mapper = { default with module_binding; constructor_declaration; expr = (fun _ e -> e);
                 structure = (fun self -> List.concat_map (announce self)) } in
  mapper.structure mapper [ item ]

(* A phrase that uses a name from one that was left out goes too. Any other error is a refusal. *)
let reject source problem =
  match place_of_error problem with
  | Some place when place.loc_start.pos_fname = source.path ->
      let name = List.hd (List.rev (String.split_on_char '.' (between source.text place))) in
      if not (List.exists (fun each -> List.mem name each.binds) !left_out) then
        refuse "%s" (message source problem);
      for number = 0 to Hashtbl.length seen - 1 do
        let { file; first; last } = Hashtbl.find seen number and at = place.loc_start.pos_cnum in
        if file = source.path && first <= at && at < last then start number
      done;
      raise Stopped
  | _ -> refuse "%s" (message source problem)

(* Within `open struct`, the compiler lets a type be defined again, as the toplevel does. *)
let keep source item =
  let without text it = if it.file = source.path then blank text it.first it.last else text in
  let from = item.pstr_loc.loc_start in
  let text =
    line_directive source from.pos_lnum ^ String.make (from.pos_cnum - from.pos_bol) ' '
    ^ between (List.fold_left without source.text !left_out) item.pstr_loc in
  match item.pstr_desc with
  | Pstr_open _ -> Printf.bprintf script "%s;;\n" text
  | _ -> Printf.bprintf script "open struct%s\nend;;\n" text

let run source item =
  match Toploop.execute_phrase false Format.err_formatter (Ptop_def (announced source item)) with
  | true -> keep source item
  | false -> raise Stopped
  | exception problem -> reject source problem

let directories = ref []  (* From #directory. *)
let folders_of users = List.map (fun user -> Filename.dirname user.path) users @ !directories

let rec before_directive = function
  | (Ptop_def _ as phrase) :: rest -> phrase :: before_directive rest
  | _ -> []

(* Our own toplevel and the script both get the directive. *)
let pass_on text =
  let phrase = Parse.toplevel_phrase (Lexing.from_string (text ^ ";;")) in
  ignore (Toploop.execute_phrase false Format.err_formatter phrase);
  Printf.bprintf script "%s;;\n" text

(* `users` are the files that have led to this one. The modules that it names are loaded as early
   as its directives allow, so that its own definitions do not change their meaning. *)
let rec load users source =
  let users = source :: users in
  let rec from phrases =
    List.iter (need users) (Calc_uses.module_files (folders_of users) (before_directive phrases));
    up_to_directive phrases
  and up_to_directive = function
    | [] -> ()
    | Ptop_def items :: rest -> List.iter (run source) items; up_to_directive rest
    | Ptop_dir directive :: rest -> obey users directive; from rest in
  from (parse source)

(* Loads a module from its source, unless it is there already or on its way. *)
and need users path =
  let name = Calc_uses.module_of path in
  let is_on_its_way = List.exists (fun user -> Calc_uses.module_of user.path = name) users in
  if not (is_on_its_way || List.mem (name ^ ".") !modules) then
    load_module users (try read path with Sys_error reason -> refuse "%s" reason)

(* A module cannot hold directives, so they are obeyed before it. *)
and load_module users used =
  let without text = function
    | Ptop_def _ -> text
    | Ptop_dir ({ pdir_loc = { loc_start; loc_end } } as directive) ->
        obey (used :: users) directive;
        blank text loc_start.pos_cnum loc_end.pos_cnum in
  let text = List.fold_left without used.text (parse used) in
  let header = "module " ^ Calc_uses.module_of used.path ^ " = struct" ^ line_directive used 1 in
  load users { used with text = header ^ text ^ "\nend" }

and obey users directive =
  let source = List.hd users and folders = folders_of users in
  let fail reason =
    refuse "File \"%s\", line %d: %s" source.path directive.pdir_loc.loc_start.pos_lnum reason in
  let find name =
    if List.length users > 20 then fail "the files #use each other without end";
    match Calc_uses.find folders name with
    | Some path -> (try read path with Sys_error reason -> fail reason)
    | None -> fail (Printf.sprintf "there is no file %S beside it to #use" name) in
  match directive.pdir_name.txt, Calc_uses.string_in directive with
  | "use", Some "topfind" -> ()
  | "use", Some name -> load users (find name)
  | "mod_use", Some name -> load_module users (find name)
  | "require", Some names ->
      (* These two come with OCaml. Any other package costs nothing until the file uses it. *)
      String.split_on_char ',' (String.map (fun c -> if c = ' ' then ',' else c) names)
      |> List.filter (fun name -> name = "str" || name = "unix")
      |> List.iter (fun name -> pass_on (Printf.sprintf "#load \"%s.cma\"" name))
  | "directory", Some name ->
      let beside = Calc_uses.inside (Filename.dirname source.path) name in
      let folder = if has_at name 0 "+" then name else beside in
      directories := !directories @ [ folder ];
      pass_on (Printf.sprintf "#directory %S" folder)
  | ("load" | "load_rec"), Some name ->
      (match Calc_uses.source_of folders name, Calc_uses.find folders name with
       | Some path, _ when Filename.check_suffix name ".cmo" -> need users path
       | _, Some path ->
           pass_on (Printf.sprintf "#directory %S" (Filename.dirname path));
           pass_on (Printf.sprintf "#load %S" path)
       | _, None -> pass_on (between source.text directive.pdir_loc))
  | "rectypes", _ -> pass_on "#rectypes"
  | _ -> ()  (* Such as #trace, which changes no answer. *)
