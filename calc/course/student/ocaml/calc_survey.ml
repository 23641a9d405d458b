(* Makes a student's file into the program `evaluator` in a folder, or failing that into the script
   evaluator.ml. On file descriptor 3 it writes one of
     fits, and then what it has, as `abilities_in` in evaluator.hpp reads it
     no-eval
     refused, or setup if the fault is the machine's, and the reason on the lines after it *)
open Calc_phrases

(* The paths of the file, the folder and calc_answer.ml. They come on file descriptor 4, since the
   student's phrases could see them among the arguments. *)
let paths () =
  let channel = open_in_bin "/dev/fd/4" in
  match String.split_on_char '\000' (really_input_string channel (in_channel_length channel)) with
  | [ file; folder; answerer ] -> close_in channel; file, folder, answerer
  | _ -> invalid_arg "three paths"

let main () =
  let file, folder, answerer = paths () in
  let in_folder = Filename.concat folder in
  let out = open_out "/dev/fd/3" in
  let report = Printf.fprintf out "%s\n%!" in

  let write_evaluator adapter =
    let channel = open_out_bin (in_folder "evaluator.ml") in
    Printf.fprintf channel
      "module Calc_answer = struct\n%s\nend;;\nlet exit = Calc_answer.exit;;\n\
       %s\n# 1 \"the grader\"\n%s\n"
      (Calc_source.read answerer).text (Buffer.contents script) adapter;
    close_out channel;
    (* Compiled, it starts many times sooner. A file that needs the toplevel stays a script. *)
    ignore (Sys.command (Filename.quote_command "ocamlc" ~stderr:Filename.null
      [ "-w"; "-a"; "-o"; in_folder "evaluator"; in_folder "evaluator.ml" ])) in

  let conclude () =
    let is_eval_lost = List.exists (fun each -> List.mem "eval" each.binds) !left_out in
    match Calc_adapter.find (), List.rev !left_out with
    | _, first :: _ when is_eval_lost ->
        Calc_source.refuse "File \"%s\", line %d: this raises an exception or does not end, %s"
          first.file first.line "and `eval` cannot be defined"
    | None, _ -> "no-eval"
    | Some (Error reason), _ -> Calc_source.refuse "%s" reason
    | Some (Ok { constructors; names_are_letters; code }), _ ->
        write_evaluator code;
        let names = if names_are_letters then "letters" else "words" in
        String.concat " " ("fits" :: names :: List.map (fun each -> each ^ "/0") constructors) in

  (* Tells the parent of each phrase as it starts, and then of None. A phrase is killed after a
     second of processor time, ten of waiting, or 128 MB. One that binds nothing is probably a test,
     which would slow down every start, so it gets less time. *)
  let try_loading parent =
    let now_in (phrase : phrase option) =
      output_value parent phrase;
      flush parent;
      let limit =
        match phrase with None -> 0. | Some { is_statement = true } -> 0.2 | Some _ -> 1. in
      ignore (Unix.setitimer ITIMER_PROF { it_interval = 0.; it_value = limit });
      ignore (Unix.alarm (if phrase = None then 0 else 10)) in
    let is_too_large () = (Gc.quick_stat ()).heap_words > 16_000_000 in
    ignore (Gc.create_alarm (fun () -> if is_too_large () then Unix._exit 1));
    on_start := (fun phrase -> now_in (Some phrase));
    match load [] (Calc_source.read file); now_in None; conclude () with
    | verdict -> report verdict
    | exception Calc_source.Refused reason -> now_in None; report ("refused\n" ^ reason)
    | exception Sys_error reason -> now_in None; report ("setup\n" ^ reason)
    | exception Stopped -> () in

  (* A phrase may raise, loop, crash or exit. So a child process loads the file, and if it stops
     in a phrase, another tries without that one. *)
  let rec survey () =
    let from_child, to_parent = Unix.pipe ~cloexec:true () in
    if Unix.fork () = 0 then (try_loading (Unix.out_channel_of_descr to_parent); exit 0);
    Unix.close to_parent;
    let channel = Unix.in_channel_of_descr from_child in
    let rec last_sent (phrase : phrase option) =
      match input_value channel with next -> last_sent next | exception End_of_file -> phrase in
    let stopped_in = last_sent None in
    close_in channel;
    ignore (Unix.wait ());
    stopped_in |> Option.iter (fun phrase -> left_out := phrase :: !left_out; survey ()) in
  survey ()
