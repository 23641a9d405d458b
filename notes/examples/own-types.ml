(* An evaluator from another course: it has types of its own, and no letrec. See adapter.ml. *)

type operator = Plus | Times | Equal

type expr =
  | Num of int
  | Var of string
  | Binary of operator * expr * expr
  | Cond of expr * expr * expr
  | Fun of string * expr
  | Call of expr * expr

type value = Number of int | Truth of bool | Function of (value -> value)

let rec interpret env = function
  | Num n -> Number n
  | Var x -> List.assoc x env
  | Binary (operator, a, b) -> (
      match operator, interpret env a, interpret env b with
      | Plus, Number m, Number n -> Number (m + n)
      | Times, Number m, Number n -> Number (m * n)
      | Equal, Number m, Number n -> Truth (m = n)
      | _ -> failwith "not a number")
  | Cond (test, yes, no) -> (
      match interpret env test with
      | Truth holds -> interpret env (if holds then yes else no)
      | _ -> failwith "not a truth value")
  | Fun (x, body) -> Function (fun v -> interpret ((x, v) :: env) body)
  | Call (f, argument) -> (
      match interpret env f with
      | Function apply -> apply (interpret env argument)
      | _ -> failwith "not a function")
