(* Reads all that follows the claim: the lemmas, then the pieces of the claim's tree. Each open leaf gets an address of its own
   in the proved checker's pool, and is found again by its piece's name and its number. *)

open Refusal
module V = Verified

let goal (model : V.model) claim =
  let beating sign best = Some (V.negation (V.no_better model sign best)) in
  match claim with
  | V.Feasible _ -> None
  | V.Infeasible -> Some V.trivial_row
  | V.Maximum (best, _) -> beating Z.one best
  | V.Minimum (best, _) -> beating Z.minus_one best

let rec address number = if number = 0 then [] else (number land 1 = 1) :: address (number lsr 1)

(* Text from the file is shown escaped and cut short, so that it cannot pass for a verdict. *)
let quote name = Printf.sprintf "%S" (String.sub name 0 (min 40 (String.length name)))

let read_tree tree words =
  let waiting = Hashtbl.create 64 and opened = ref 0 in
  let read_piece name start =
    let leaves = ref 0 in
    let postpone place =
      if Hashtbl.mem waiting (name, !leaves) then invalid "an earlier piece named %s still has open leaves" (quote name);
      Hashtbl.add waiting (name, !leaves) (!opened, place);
      Trees.move tree (V.Postpone (address !opened));
      incr leaves;
      incr opened in
    Words.next_line words;
    Trees.read tree words start ~on_open:postpone;
    if not (Words.starts words ".") then invalid "the piece goes on after its tree is complete";
    Words.next_line words in
  if not (Words.starts words "tree") then invalid "a tree that the claim needs is missing";
  read_piece (Words.word words) Trees.root;
  while Words.starts words "piece" do
    let name = Words.word words in
    let parent = Words.word words in
    let leaf = Words.below words max_int "open leaf" in
    match Hashtbl.find_opt waiting (parent, leaf) with
    | None -> invalid "piece %s has no open leaf %d left to continue" (quote parent) leaf
    | Some (number, place) ->
      Hashtbl.remove waiting (parent, leaf);
      Trees.move tree (V.Resume (address number));
      read_piece name place
  done;
  Hashtbl.iter
    (fun (name, leaf) _ -> invalid "a child is missing: no piece continues open leaf %d of piece %s" leaf (quote name)) waiting

let translate words (header : Header.t) claim kernel =
  let theory = Theory.create header kernel in
  let conflicts = Conflicts.create theory in
  let group = Lemmas.read theory conflicts words in
  Option.iter (fun goal -> read_tree (Trees.plant theory conflicts (Lazy.force group) goal) words) (goal header.model claim);
  if Words.starts words "tree" then invalid "there are more trees than the claim needs";
  Words.expect words "end";
  Words.end_file words
