(* Reads the lemmas. Each is a tree whose goal is the negation of its row. The row and then its orbit are kept as facts, in the
   order that gives them the format's numbers. *)

open Refusal
module V = Verified

let most_terms = 100_000_000

(* The generators of finer parts, as products of the problem's. *)
let read_parts words names (whole : Relabellings.t) : Groups.t =
  let points = Array.length whole.part_of in
  let parts = Words.until_colon words (fun () -> Words.below words (points + 1) "room for a part of size") in
  let refines () =
    Array.for_all2 (fun first part -> whole.part_of.(first) = part) (Relabellings.part_of_point parts) whole.part_of in
  if List.mem 0 parts || Relabellings.point_count parts <> points || not (refines ()) then
    invalid "the lemma's parts do not refine the problem's";
  let make k images = Names.multiply names (Names.spare_slot k) (Relabellings.word whole images); Names.spare_slot k in
  { generators = List.mapi make (Relabellings.generators parts); parts = Some parts }

(* Reads up to the lemma's row. *)
let read_group words (names : Names.t) relabellings : Groups.t =
  Names.forget_products names;
  ignore (Words.lines words "n" (fun () -> Names.define names words));
  Words.expect words "lemma";
  if names.theory.header.format > 1 && Words.skip words "under" then
    { generators = Words.until_colon words (fun () -> Names.read names words); parts = None }
  else
    match relabellings with
    | Some whole -> read_parts words names whole
    | None -> invalid "a lemma of a listed group needs 'under', and so does one on more than 16 points"

(* The lemma's own row is the last one so far. The rows after it are the queue of a breadth-first search. *)
let keep_orbit (theory : Theory.t) names (whole : Groups.t) terms =
  let seen = Algebra.Row_table.create 64 and source = ref theory.row_count in
  let enter (row : V.row) =
    Algebra.Row_table.add seen row ();
    terms := !terms + List.length row.left_side + 1;
    if !terms > most_terms then invalid "the lemmas' orbits have more than the limit of %d terms" most_terms in
  let keep_image generator =
    if not (Algebra.Row_table.mem seen (V.row_image (Names.element names generator) (Theory.row theory !source))) then begin
      Theory.add_row theory (fun number -> V.KeepImage (number, generator, Uint63.of_int !source));
      enter (Theory.row theory theory.row_count)
    end in
  enter (Theory.row theory !source);
  while !source <= theory.row_count do
    List.iter keep_image whole.generators;
    incr source
  done

(* Reads at least one lemma, and the dot after the last. *)
let read_all theory conflicts words (whole : Groups.t) =
  let names = Names.create theory Model ~generators:(List.length whole.generators) in
  let relabellings = Option.map (Relabellings.create names) whole.parts in
  let read_row = Header.row_reader words ~variables:(Theory.variable_count theory) and terms = ref 0 in
  while not (Words.starts words ".") do
    let group = read_group words names relabellings in
    let row = read_row () in
    let fixes generator = Algebra.same_row (V.row_image (Names.element names generator) row) row in
    if not (List.for_all fixes group.generators) then invalid "the lemma's row is not invariant under the lemma's group";
    let tree = Trees.plant theory conflicts group (V.negation row) in
    Words.next_line words;
    Trees.read tree words Trees.root;
    Theory.add_row theory (fun number -> V.KeepLemma number);
    keep_orbit theory names whole terms
  done

(* Reads the fourth block, and gives the problem's group. *)
let read theory conflicts words =
  Words.expect words "lemmas";
  Words.next_line words;
  let group = Groups.read theory words in
  if not (Words.starts words ".") then read_all theory conflicts words (Lazy.force group);
  Words.next_line words;
  group
