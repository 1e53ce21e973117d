(* Reads the steps k and s. The proved checker adds exactly, but the format calls a sum invalid if it leaves 64 bits on the way.
   So a sum whose multipliers are large enough for that is added here as well, in the order written. *)

open Refusal
module V = Verified

let cite number = if number = 0 then V.Goal else V.Fact (Uint63.of_int number)

(* Reads " M LIT...". *)
let read_clique theory conflicts words =
  let multiplier = Words.natural words in
  let literals = Words.all words (fun () -> Theory.read_binary theory words) in
  let variables = List.rev_map Algebra.variable_of literals in
  if List.compare_lengths (List.sort_uniq Int.compare variables) variables < 0 then invalid "a variable is in the clique twice";
  multiplier, Conflicts.explain conflicts literals

let confirm_fit (multiples : (Z.t * V.row) list) =
  let coefficients = Hashtbl.create 64 and bound = ref Z.zero in
  let fitting z = if Z.fits_int64 z then z else invalid "a number overflows 64 bits" in
  let add (multiplier, (row : V.row)) =
    let plus sum a = fitting (Z.add sum (fitting (Z.mul multiplier a))) in
    let so_far v = Option.value ~default:Z.zero (Hashtbl.find_opt coefficients v) in
    List.iter (fun (a, v) -> Hashtbl.replace coefficients v (plus (so_far v) a)) row.left_side;
    bound := plus !bound row.bound in
  List.iter add multiples

(* Reads " M G M G...". No number in the goal may be larger than [largest]. *)
let read_sum (theory : Theory.t) words ~largest cliques =
  let number = ref 0 in
  let read_multiple () =
    let multiplier = Words.natural words in
    number := !number + Words.below words (theory.row_count - !number + 1) "row after a gap of";
    multiplier, cite !number in
  let cited = Words.all words read_multiple in
  let weigh items = List.fold_left (fun weight (multiplier, _) -> Z.add weight multiplier) Z.zero items in
  let largest = Z.max largest (Z.of_int (Theory.variable_count theory)) in
  if not (Z.fits_int64 (Z.mul largest (Z.add (weigh cliques) (weigh cited)))) then begin
    let tree = Theory.tree theory in
    let row_of = V.cited_row (Kernel.view theory.kernel).facts tree (List.hd tree.ahead) in
    let rows make = Algebra.map (fun (multiplier, item) -> multiplier, make item) in
    confirm_fit (List.rev_append (List.rev_map (fun (m, c) -> m, V.at_most_one c) cliques) (rows row_of cited))
  end;
  V.Sum (cliques, cited)
