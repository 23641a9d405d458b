(* A student's file as text, and what to say when OCaml cannot read it. *)

exception Refused of string
let refuse format = Printf.ksprintf (fun reason -> raise (Refused reason)) format

type t = { path : string; text : string }

let has_at text at part =
  at >= 0 && at + String.length part <= String.length text
  && String.sub text at (String.length part) = part

let contains text part =
  List.exists (fun at -> has_at text at part) (List.init (String.length text) Fun.id)

(* Spaces take the place of these bytes, so that every position stays what it was. *)
let blank text first last =
  String.mapi (fun at c -> if first <= at && at < last && c <> '\n' then ' ' else c) text

let line_end text at =
  Option.value (String.index_from_opt text at '\n') ~default:(String.length text)

(* UTF-16 shows itself by its byte-order mark, or by the zero bytes in ASCII characters. *)
let as_utf_8 text =
  let is_big_endian = has_at text 0 "\xFE\xFF" || has_at text 0 "\000" in
  if not (is_big_endian || has_at text 0 "\xFF\xFE" || has_at text 1 "\000") then text else begin
    let result = Buffer.create 4096 and bytes = Bytes.of_string text in
    for at = 0 to String.length text / 2 - 1 do
      let code = (if is_big_endian then Bytes.get_uint16_be else Bytes.get_uint16_le) bytes (2 * at) in
      Buffer.add_utf_8_uchar result (if Uchar.is_valid code then Uchar.of_int code else Uchar.rep)
    done;
    Buffer.contents result
  end

let read path =
  let channel = open_in_bin path in
  let text = as_utf_8 (really_input_string channel (in_channel_length channel)) in
  close_in channel;
  let mark = if has_at text 0 "\u{FEFF}" then 3 else 0 in
  { path; text = blank text 0 (if has_at text mark "#!" then line_end text 0 else mark) }

let between text ({ loc_start; loc_end } : Location.t) =
  String.sub text loc_start.pos_cnum (loc_end.pos_cnum - loc_start.pos_cnum)

(* What follows this counts as standing at that line of the file. *)
let line_directive source line =
  let name = String.map (fun c -> if c = '"' || c < ' ' then '?' else c) source.path in
  Printf.sprintf "\n# %d \"%s\"\n" line name

let lexbuf source =
  let buffer = Lexing.from_string source.text in
  Location.init buffer source.path;
  buffer

let place_of_error problem =
  match Location.error_of_exn problem with
  | Some (`Ok report) when report.main.loc.loc_start.pos_cnum >= 0 -> Some report.main.loc
  | _ -> None

(* What a word processor or a web page puts in code that is copied from it. *)
let lookalikes =
  [ "\u{2018}", "a curly quote; type ' instead"; "\u{2019}", "a curly quote; type ' instead";
    "\u{201C}", "a curly quote; type \" instead"; "\u{201D}", "a curly quote; type \" instead";
    "\u{A0}", "a no-break space; type a plain space instead";
    "\u{202F}", "a no-break space; type a plain space instead";
    "\u{200B}", "a zero-width space; delete it"; "\u{2013}", "a dash; type - instead";
    "\u{2212}", "a minus sign; type - instead"; "\u{2192}", "an arrow; type -> instead" ]

(* Names the first of them between two places in the text. *)
let rec lookalike_between source at last =
  match List.find_opt (fun (bytes, _) -> has_at source.text at bytes) lookalikes with
  | None -> if at < last then lookalike_between source (at + 1) last else None
  | Some (_, what) ->
      let lines = List.rev (String.split_on_char '\n' (String.sub source.text 0 at)) in
      let count column c = if Char.code c land 0xC0 = 0x80 then column else column + 1 in
      let column = Seq.fold_left count 1 (String.to_seq (List.hd lines)) in
      Some (Printf.sprintf "%s:%d:%d: this is %s" source.path (List.length lines) column what)

let message source problem =
  Location.input_name := source.path;
  Location.input_lexbuf := Some (lexbuf source);
  try Format.asprintf "%a" Location.report_exception problem with _ -> Printexc.to_string problem

let parse source =
  try Parse.use_file (lexbuf source) with problem ->
    let said = message source problem in
    let at = match place_of_error problem with Some it -> it.loc_start.pos_cnum | None -> 0 in
    (* OCaml may point at a character's last byte, or far past a string that was never closed. *)
    let first = if contains said "String literal not terminated" then 0 else at - 2 in
    match lookalike_between source first (line_end source.text at) with
    | Some named when first = 0 -> refuse "%s%s" said named
    | Some named -> refuse "%s" named
    | None -> refuse "%s" said
