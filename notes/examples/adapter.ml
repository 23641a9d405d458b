(* Lets the grader ask an evaluator that has types of its own:  calc grade adapter.ml *)
#use "own-types.ml";;

type term =
  | Constant of int | Addition of term * term | Multiplication of term * term
  | Variable of string | Let of string * term * term | Iszero of term | If of term * term * term
  | Lambda of string * term | Apply of term * term

let rec convert = function
  | Constant n -> Num n
  | Addition (a, b) -> Binary (Plus, convert a, convert b)
  | Multiplication (a, b) -> Binary (Times, convert a, convert b)
  | Variable x -> Var x
  | Let (x, a, b) -> Call (Fun (x, convert b), convert a)
  | Iszero a -> Binary (Equal, convert a, Num 0)
  | If (a, b, c) -> Cond (convert a, convert b, convert c)
  | Lambda (x, a) -> Fun (x, convert a)
  | Apply (a, b) -> Call (convert a, convert b)

let eval t = interpret [] (convert t)
