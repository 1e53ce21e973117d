(* Turns the lines of a tree into moves of the proved checker. It keeps beside each node what the format's numbering and
   restrictions need, and the proved checker does not: the path, and how many learnt rows are in scope. *)

open Refusal
module V = Verified

(* A ban is plain if its literal and the takes above it have at most one set each, as the step u demands. *)
type side = Take | Ban of { older_bans : int; is_plain : bool } | Split

type place = { path : side list; depth : int; bans : int; takes_are_plain : bool; learnt : int }

let root = { path = []; depth = 0; bans = 0; takes_are_plain = true; learnt = 0 }

type t = {
  theory : Theory.t;
  conflicts : Conflicts.t;
  names : Names.t;
  relabellings : Relabellings.t option;
  largest : Z.t; (* No row that a sum may cite has a larger number. *)
}

let plant (theory : Theory.t) conflicts (group : Groups.t) goal =
  Theory.take theory (V.Plant (goal, List.mapi (fun name source -> Names.slot name, source) group.generators))
    ~otherwise:"the tree's group does not keep its goal";
  let names = Names.create theory Tree ~generators:(List.length group.generators) in
  let relabellings = Option.map (Relabellings.create names) group.parts in
  { theory; conflicts; names; relabellings; largest = Theory.largest_in theory.largest goal }

let move t mv = Theory.perform t.theory (V.Move mv)

let close t ~otherwise = Theory.take t.theory (V.Move V.Refuted) ~otherwise

(* Steps *)

let propagate t words place =
  let facts = t.theory.row_count in
  let read_citation () =
    let number = Words.below words (facts + 1 + place.learnt) "row" in
    if number <= facts then Sums.cite number else V.Learnt (Uint63.of_int (number - facts - 1)) in
  move t (V.Infer (V.Propagate (Words.all words read_citation)))

let use_ban t words place letter =
  let entry = Words.below words place.depth "entry of this node's path numbered" in
  match List.nth place.path (place.depth - 1 - entry) with
  | Take | Split -> invalid "entry %d of this node's path is not a ban" entry
  | Ban { older_bans; is_plain } ->
    let word =
      match letter, t.relabellings with
      | 'c', _ -> Names.confirm_words t.names; Words.all words (fun () -> Names.read t.names words)
      | _, None -> invalid "the tree's group is not that of the relabellings of at most 16 points"
      | _, Some _ when not is_plain -> invalid "a variable has several sets, so its ban needs a word"
      | _, Some relabellings -> Relabellings.read_permutation relabellings words in
    Theory.take t.theory (V.Move (V.Infer (V.UseBan (Uint63.of_int (place.bans - 1 - older_bans), word))))
      ~otherwise:"the permutation sends a take to a literal that is not true"

(* Reads steps, and gives the letter of the first line that is none. The cliques are those of the pending sum, last first. *)
let rec read_steps ?(cliques = []) t words place =
  let go_on ?cliques () = Words.next_line words; read_steps ?cliques t words place in
  match Words.letter words with
  | 'k' -> go_on ~cliques:(Sums.read_clique t.theory t.conflicts words :: cliques) ()
  | 's' -> move t (V.Infer (Sums.read_sum t.theory words ~largest:t.largest (List.rev cliques))); go_on ()
  | _ when cliques <> [] -> invalid "only 'k' or 's' may follow 'k'"
  | 'p' -> propagate t words place; go_on ()
  | ('u' | 'c') as letter -> use_ban t words place letter; go_on ()
  | 'n' -> Names.define t.names words; go_on ()
  | letter -> letter

let learn t words place =
  let previous = ref (-1) in
  let read_literal () =
    let l = Theory.read_binary t.theory words in
    if Algebra.variable_of l <= !previous then invalid "the supposed variables do not rise";
    previous := Algebra.variable_of l;
    l in
  move t (V.Fork (V.Suppose (Uint63.of_int place.learnt, Words.all words read_literal)));
  Words.next_line words;
  if read_steps t words place <> 'q' then invalid "expected a step, or 'q' to end the supposition";
  close t ~otherwise:"the supposed literals are not refuted";
  { place with learnt = place.learnt + 1 }

(* Forks *)

let below place side = { place with path = side :: place.path; depth = place.depth + 1 }

let branch t words place =
  let l = Theory.read_binary t.theory words and header = t.theory.header in
  let variable = header.variables.(Algebra.variable_of l) in
  if header.format = 1 && not (variable.kind = "member" && Some variable.symbol = header.family) then
    invalid "a Branch is on variable %d, which is not of the first family" (Algebra.variable_of l);
  Theory.take t.theory (V.Move (V.Fork (V.Branch l))) ~otherwise:"a Branch is below an ordinary split";
  let is_plain = place.takes_are_plain && List.length variable.index <= 1 in
  { (below place Take) with takes_are_plain = is_plain },
  { (below place (Ban { older_bans = place.bans; is_plain })) with bans = place.bans + 1 }

let split t words place letter =
  let v = Uint63.of_int (Words.below words (Theory.variable_count t.theory) "variable") in
  let at_most : V.row = { left_side = [Z.one, v]; bound = Words.integer words } in
  if letter = 'l' && not (Z.fits_int64 (Z.succ at_most.bound)) then invalid "a number overflows 64 bits";
  move t (V.Fork (V.Split (if letter = 'l' then at_most else V.scale Z.minus_one at_most)));
  below place Split, below place Split

(* Reads one tree from its first line to its last. Only a piece may have open leaves, and it must postpone them. *)
let read ?on_open t words start =
  let rec nodes = function
    | [] -> ()
    | place :: later ->
      let both (first, second) = first :: second :: later in
      let ahead =
        match read_steps t words place, on_open with
        | 'r', _ when t.theory.header.format > 1 -> learn t words place :: later
        | 'b', _ -> both (branch t words place)
        | (('l' | 'g') as letter), _ -> both (split t words place letter)
        | 'x', _ -> close t ~otherwise:"the leaf is not refuted"; later
        | 'o', Some postpone -> postpone { place with learnt = 0 }; later
        | ('w' | 'v' | 'd' | 'e'), Some _ when Words.has_more words -> unsupported "it has a black box's leaf"
        | (('f' | 'o' | 'w' | 'v' | 'd' | 'e') as letter), _ -> invalid "this tree may not have a leaf '%c'" letter
        | '.', _ -> invalid "the tree ends before each fork has both its children"
        | _ -> invalid "expected a step, a fork or a leaf" in
      Words.next_line words;
      nodes ahead in
  Names.forget_products t.names;
  nodes [start]
