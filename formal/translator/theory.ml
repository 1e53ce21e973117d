(* The proved checker as the translator uses it, with what the format asks to be known of the rows: how many there are, and how
   large their numbers get. Nothing in this folder is trusted. A fault here can make a step be refused, or let a file that is
   spelt wrongly through, but cannot make a false claim pass. *)

module V = Verified

type t = { header : Header.t; kernel : Kernel.t; mutable row_count : int; mutable largest : Z.t }

let largest_in limit (row : V.row) =
  List.fold_left (fun most (a, _) -> Z.max most (Z.abs a)) (Z.max limit (Z.abs row.bound)) row.left_side

let create (header : Header.t) kernel =
  { header; kernel; row_count = List.length header.model.rows; largest = List.fold_left largest_in Z.one header.model.rows }

let variable_count t = Array.length t.header.variables

let take t step ~otherwise = if not (Kernel.take t.kernel step) then Refusal.invalid "%s" otherwise

(* For a step that the translator has no reason to doubt. *)
let perform t step = take t step ~otherwise:"the proved checker refuses the step"

let row t number = V.lookup (Kernel.view t.kernel).facts (Uint63.of_int number)

(* Takes a step that keeps a row, under the next number. *)
let add_row t step =
  t.row_count <- t.row_count + 1;
  perform t (step (Uint63.of_int t.row_count));
  t.largest <- largest_in t.largest (row t t.row_count)

let tree t = Option.get (Kernel.view t.kernel).growing

(* The bounds of the node at hand, unless it is refuted. *)
let box t = (List.hd (tree t).ahead).area

let read_literal t words = Algebra.literal (Words.marked words (variable_count t) "variable")

let read_binary t words =
  let l = read_literal t words in
  let { Header.lower; upper; _ } = t.header.variables.(Algebra.variable_of l) in
  if Z.lt lower Z.zero || Z.gt upper Z.one then Refusal.invalid "variable %d is not a 0/1 variable" (Algebra.variable_of l);
  l
