(* Finds the rows behind a clique, which a certificate does not name. For each pair of literals that are not false, it looks for a
   row that breaks once both are true: the one that did so last time, then those that hold both literals, then all others. *)

module V = Verified

(* A row that breaks even under the model's own bounds does so at every node, and need not be tried again. *)
type reason = { number : int; always : bool }

module Pairs = Hashtbl.Make (struct
    type t = int

    let equal = Int.equal
    let hash = Hashtbl.hash
  end)

type t = {
  theory : Theory.t;
  against : int list array; (* For each literal, the rows that lose slack when it becomes true, last first. *)
  mutable indexed : int;
  reasons : reason Pairs.t;
}

(* Bounds the memory of the cache. *)
let most_pairs = 1 lsl 22

let create theory =
  { theory; against = Array.make (2 * Theory.variable_count theory) []; indexed = 0; reasons = Pairs.create 1024 }

let index_new_rows t =
  for number = t.indexed + 1 to t.theory.row_count do
    let enter (a, v) =
      let code = Algebra.code (if Z.sign a < 0 then V.Negated v else V.Plain v) in
      t.against.(code) <- number :: t.against.(code) in
    List.iter enter (Theory.row t.theory number).left_side
  done;
  t.indexed <- t.theory.row_count

let breaks box (row : V.row) first second =
  let when_true l a = if Algebra.is_negated l then Z.zero else a in
  let spend slack (a, v) =
    let number = Header.number_of v in
    Z.sub slack
      (if number = Algebra.variable_of first then when_true first a
       else if number = Algebra.variable_of second then when_true second a
       else V.least box a v) in
  Z.sign (List.fold_left spend row.bound row.left_side) < 0

let rec find_shared test (left : int list) right =
  match left, right with
  | [], _ | _, [] -> None
  | a :: left', b :: right' ->
    if a > b then find_shared test left' right
    else if a < b then find_shared test left right'
    else if test a then Some a
    else find_shared test left' right'

let search t test first second =
  let against l = t.against.(Algebra.code l) in
  let rec any_from number = if number > t.indexed then None else if test number then Some number else any_from (number + 1) in
  let ways = [
    (fun () -> find_shared test (against first) (against second));
    (fun () -> List.find_opt test (against first));
    (fun () -> List.find_opt test (against second));
    (fun () -> any_from 1);
  ] in
  match List.find_map (fun way -> way ()) ways with
  | Some number -> number
  | None ->
    Refusal.invalid "no row stops the literals %s and %s of the clique from both being true"
      (Algebra.spell second) (Algebra.spell first)

let reason t box first second =
  let a = Algebra.code first and b = Algebra.code second in
  let pair = if a < b then (a * Array.length t.against) + b else (b * Array.length t.against) + a in
  let breaks_in box number = breaks box (Theory.row t.theory number) first second in
  match Pairs.find_opt t.reasons pair with
  | Some { number; always } when always || breaks_in box number -> number
  | _ ->
    let number = search t (breaks_in box) first second in
    if Pairs.length t.reasons >= most_pairs then Pairs.reset t.reasons;
    Pairs.replace t.reasons pair { number; always = breaks_in (Kernel.view t.theory.kernel).bounds number };
    number

(* The clique comes out reversed, so each literal has the reasons against those written before it. *)
let explain t literals : V.clique =
  match Theory.box t.theory with
  | None -> Algebra.map (fun l -> l, []) literals
  | Some box ->
    index_new_rows t;
    let explain_one (earlier, clique) l =
      if Z.sign (V.highest box l) <= 0 then earlier, (l, []) :: clique else
        let numbers = List.sort_uniq Int.compare (List.rev_map (reason t box l) earlier) in
        l :: earlier, (l, List.rev_map (fun number -> V.Fact (Uint63.of_int number)) numbers) :: clique in
    snd (List.fold_left explain_one ([], []) literals)
