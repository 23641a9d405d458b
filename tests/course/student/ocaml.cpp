// Evaluators in OCaml as students write them, and the adapters for those of other courses.
#include "tests/catch.hpp"
#include "tests/checks/docs/text.hpp"
#include "tests/support/command.hpp"
#include "tests/support/skip.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

using replacements = std::vector<std::pair<std::string, std::string>>;

// Our stage 4, with each text replaced wherever it stands.
std::string stage4(const replacements& edits = {}) {
    std::string text = contents_of(CALC_SOURCE_ROOT "/tests/bench/stage4.ml");
    text.erase(text.find("let print_answer"));
    for (const auto& [from, to] : edits) {
        REQUIRE(text.find(from) != std::string::npos);
        for (auto at = text.find(from); at != std::string::npos;
             at = text.find(from, at + to.size()))
            text.replace(at, from.size(), to);
    }
    return text;
}

// With another kind of assignment, which `bind` extends and `find` searches.
std::string stage4_with(const std::string& type, const std::string& bind, const std::string& find) {
    return stage4({{"(char * bound_value) list", type + "\nlet bind x v g = " + bind},
                   {"List.assoc name g", find},
                   {"(self, bound) :: saved", "bind self bound saved"},
                   {"((name, Nonrecursive (", "(bind name (Nonrecursive ("},
                   {"((parameter, Non", "(bind parameter (Non"},
                   {"((name, Rec", "(bind name (Rec"},
                   {" :: ", " "}});
}

const std::string stage1 = R"(
type expr = Constant of int | Multiplication of expr * expr | Addition of expr * expr
  | Variable of string | Let of string * expr * expr
type value = Int of int | Error of string
let rec eval t g =
  let both f a b = match eval a g, eval b g with Int m, Int n -> Int (f m n) | _ -> Error "bad" in
  match t with
  | Constant n -> Int n
  | Multiplication (a, b) -> both ( * ) a b
  | Addition (a, b) -> both ( + ) a b
  | Variable x -> (try List.assoc x g with Not_found -> Error ("unbound " ^ x))
  | Let (x, a, b) -> (match eval a g with Int n -> eval b ((x, Int n) :: g) | error -> error)
)";

bool is_skipped(const command_result& ended) {
    const bool lacks_ocaml = ended.err.find("install OCaml") != std::string::npos;
    if (lacks_ocaml) report_skip("there is no ocaml to grade with");
    return lacks_ocaml;
}

TEST_CASE("a right evaluator passes however its OCaml is written", "[grade][ocaml][compiles]") {
    const std::string leftovers =
        ";; eval [] (Variable 'x');; let r = eval [] (Variable 'y');; r;;\n";
    const auto [what, text, stage] = GENERATE_COPY(table<std::string, std::string, int>(
        {{"strings, and Int at stage 1", stage1, 1},
         {"words in strings", "#!/usr/bin/env ocaml\nlet s = \"(* Lambda\"" + stage1, 1},
         {"one stage after another", stage1 + stage4(), 4},
         {"modules",
          "module A = struct " + stage1 + " end module B = struct module C = struct " + stage4() +
              leftovers + " end end",
          4},
         {"#use", "#use \"beside.ml\";;\n#trace eval;;", 4},
         {"#mod_use", "#mod_use \"beside.ml\";;", 4},
         {"#load", "#load \"str.cma\";;\nlet r = Str.regexp \"a\"" + stage1, 1},
         {"new meanings",
          stage4() + "let (^) = 1 let (+) = 2 let string_of_int = 3 let raise = 4\n"
                     "module List = struct end type int = Some | None",
          4},
         {"leftovers",
          stage4() + leftovers +
              "print_string \"hi\";; exit 0;; read_line ();;\n"
              "while true do () done;; try read_line () with _ -> \"\"",
          4},
         {"the term alone", stage4() + "let eval t = eval [] t", 4},
         {"a pair, and a result",
          stage4() + "let eval (t, g) = try Ok (eval g t) with _ -> Error 0", 4},
         {"a function",
          stage4_with("char -> bound_value", "fun y -> if x = y then v else g y", "g name"), 4},
         {"a Map",
          "module M = Map.Make (Char)\n" +
              stage4_with("bound_value M.t", "M.add x v g", "M.find name g"),
          4}}));
    INFO(what);
    const temporary_folder folder;
    folder.write("beside.ml", stage4());
    const command_result ended = run_calc({"grade", "--json", folder.write("my work.ML", text)});
    if (is_skipped(ended)) return;
    INFO(ended.out << ended.err);
    CHECK(ended.exit_code == 0);
    CHECK_THAT(ended.out, contains("\"stage\":" + std::to_string(stage)));
}

TEST_CASE("an OCaml file finds its modules", "[evaluator][ocaml][compiles]") {
    const std::string start =
        GENERATE("#directory \"lib\";;\n",
                 "#use \"topfind\";;\n#require \"str,ounit2\";;\nlet r = Str.regexp \"a\";;\n"
                 "#directory \"lib\";;\n#load \"types.cmo\";;\n#load \"env.cmo\";;\n");
    const temporary_folder folder;
    const std::size_t eval = stage1.find("let rec eval");
    std::filesystem::create_directory(folder.path("lib"));
    folder.write("lib/types.ml", stage1.substr(0, eval));
    folder.write("env.ml", "let start : (string * Types.value) list = List.rev []");
    folder.write("list.ml", "not OCaml (");
    const std::string file = folder.write(
        "a.ml", start + "open Types\n" + stage1.substr(eval) + "let eval t = eval t Env.start");
    const command_result ended = run_calc({"--evaluator", file, "-e", "let x = 6 in x * 7"});
    if (is_skipped(ended)) return;
    INFO(ended.err);
    CHECK(ended.out == "42\n");
}

TEST_CASE("an OCaml file has no arguments, and may be in UTF-16", "[grade][ocaml][compiles]") {
    const temporary_folder folder;
    std::string text = "\xFF\xFE";
    for (const char c :
         stage1 + "let () = if Array.length Sys.argv > 1 then close_out (open_out Sys.argv.(1))")
        text += {c, '\0'};
    const command_result ended = run_calc({"grade", folder.write("a.ml", text)});
    if (is_skipped(ended)) return;
    CHECK(ended.exit_code == 0);
    CHECK(folder.read("a.ml") == text);
}

TEST_CASE("OCaml that is refused is told why", "[grade][ocaml][compiles]") {
    const auto [text, reason] = GENERATE(table<std::string, std::string>(
        {{"let a = 1\nlet x = \u2018x\u2019", "a.ml:2:9: this is a curly quote"},
         {"let x = \"x\u201D\nlet y = \"y\"", "a.ml:1:11: this is a curly quote"},
         {"let x = \u201Cx\u201D", "a.ml:1:9: this is a curly quote"},
         {"let\u00A0x = 1", "a.ml:1:4: this is a no-break space"},
         {stage1 + "let eval t g = 1 + true", "a.ml\", line 13, characters 19-23"},
         {stage1 + "let eval = failwith \"later\"", "line 13: this raises an exception"},
         {"let helper = \"eval\"", "has no function named `eval`"},
         {"#use \"gone.ml\"", "line 1: there is no file \"gone.ml\""},
         {"#use \"a.ml\"", "#use each other without end"},
         {"type e = Num of int | Addition of e * e let eval (Num n) = n", "let rec convert"},
         {"type e = Constant of float let eval (Constant _) = 1",
          "Constant has other arguments"}}));
    const temporary_folder folder;
    const command_result ended = run_calc({"grade", folder.write("a.ml", text)});
    if (is_skipped(ended)) return;
    CHECK(ended.exit_code == 2);
    CHECK_THAT(ended.err, contains(reason));
}

TEST_CASE("an OCaml value that stands for an error is one", "[evaluator][ocaml][compiles]") {
    const temporary_folder folder;
    const std::string file = folder.write("a.ml", stage1);
    const auto run = [&](const std::string& program) {
        return run_calc({"run", "--evaluator", file, "-e", program});
    };
    const command_result ended = run("let long = 2 in long * long");
    if (is_skipped(ended)) return;
    CHECK(ended.out == "4\n");
    CHECK_THAT(run("1 + x").err, contains("Error \"bad\""));
    CHECK_THAT(run("missing").err, contains("Error \"unbound missing\""));
}

TEST_CASE("an OCaml file runs without any one constructor", "[evaluator][ocaml][compiles]") {
    const temporary_folder folder;
    const std::string file = folder.write("a.ml", stage4({{"Iszero", "Zero"}}));
    const command_result ended = run_calc({"run", "--evaluator", file, "-e", "(lambda x -> x) 2"});
    if (is_skipped(ended)) return;
    CHECK(ended.out == "2\n");
    CHECK_THAT(run_calc({"run", "--evaluator", file, "-e", "iszero 0"}).err,
               contains("has no Iszero"));
}

TEST_CASE("one wrong edit of an OCaml file costs its own feature", "[marks][ocaml][compiles]") {
    const auto [from, to, lost] = GENERATE(table<std::string, std::string, std::string>(
        {{"(self, bound) :: saved", "(self, bound) :: g", "letrec"},
         {"(self, bound) :: saved", "saved @ [ (self, bound) ]", "letrec"},
         {"eval g (if truth (eval g test) then yes else no)",
          "let a = eval g yes and b = eval g no in if truth (eval g test) then a else b", "if"},
         {"Closure (parameter, body, g)", "Closure (parameter, body, [])", "functions"}}));
    INFO(to);
    const temporary_folder folder;
    const command_result ended =
        run_calc({"grade", "--marks", folder.write("a.ml", stage4({{from, to}}))});
    if (is_skipped(ended)) return;
    CHECK_THAT(ended.out, contains("a.ml: 8 of 9") && contains("WRONG  " + lost + " "));
}

const std::string examples_folder = CALC_SOURCE_ROOT "/notes/examples/";

TEST_CASE("the adapter for OCaml with its own types works", "[grade][ocaml][compiles]") {
    const command_result ended = run_calc({"grade", examples_folder + "adapter.ml"});
    if (is_skipped(ended)) return;
    CHECK(ended.exit_code == 0);
    CHECK_THAT(ended.out, contains("programs of stage 3"));
}

TEST_CASE("the adapter for Racket works", "[grade][racket][compiles]") {
    const auto grade = [](const std::string& file) {
        return run_calc({"grade", "--stage", "3", "--without", "iszero,if", "--to", "flang", "--",
                         "racket", examples_folder + "adapter.rkt", file});
    };
    const command_result right = grade(examples_folder + "flang.rkt");
    if (right.err.find("cannot run `racket`") != std::string::npos)
        return report_skip("there is no racket to grade with");
    INFO(right.out << right.err);
    CHECK(right.exit_code == 0);

    std::string text = contents_of(examples_folder + "flang.rkt");
    text.replace(text.find("(* ("), 2, "(+");
    const temporary_folder folder;
    CHECK(grade(folder.write("wrong.rkt", text)).exit_code == 1);
}

}  // namespace
}  // namespace calc::tests
