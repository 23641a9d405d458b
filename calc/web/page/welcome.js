// What the page shows to somebody who has no program yet.

import { BLANK } from "./link.js";

const program = `(* A closure remembers its n. *)
let add n = lambda x -> x + n;;
let add2 = add 2;;
add2;;
add2 40;;

(* letrec lets fact see itself. *)
letrec fact n =
  if n = 0 then 1 else n * fact (n - 1);;
fact 25;;

(* How? Watch this in the Stepper,
   or Compare eight ways to do it. *)
fact (add2 1)   (* expect: 6 *)`;

export const WELCOME = { ...BLANK, program };
