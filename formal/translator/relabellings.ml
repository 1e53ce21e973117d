(* Permutations of the points. The proved checker knows nothing of points or sets: it is given each generator as a map of
   variables, and any other relabelling as a word in transpositions, which are conjugates of the generators. *)

open Refusal

(* Each part as its first point and its size. *)
let spans parts = List.rev (snd (List.fold_left (fun (first, found) size -> first + size, (first, size) :: found) (0, []) parts))

let point_count = List.fold_left ( + ) 0

(* For each point, the first point of its part. *)
let part_of_point parts = Array.concat (List.map (fun (first, size) -> Array.make size first) (spans parts))

(* Part by part, the swap of its first two points if it has two, then the cycle through it if it has three. *)
let generators parts =
  let cycle first length =
    let image p = if p < first || p >= first + length then p else first + ((p - first + 1) mod length) in
    Array.init (point_count parts) image in
  let of_part (first, size) = (if size >= 2 then [cycle first 2] else []) @ if size >= 3 then [cycle first size] else [] in
  List.concat_map of_part (spans parts)

(* Variables *)

let name_under relabel ({ kind; symbol; index; _ } : Header.variable) =
  let sets = List.map relabel index in
  let is_unordered = kind = "auxiliary" && String.starts_with ~prefix:"_u" symbol in
  String.concat " " ((kind :: List.map Z.to_string (if is_unordered then List.sort Z.compare sets else sets)) @ [":"; symbol])

let image_of_set images set =
  let image = ref Z.zero in
  Array.iteri (fun point target -> if Z.testbit set point then image := Z.logor !image (Z.shift_left Z.one target)) images;
  !image

(* Confirms that the variables' names differ, and gives a function from a relabelling to the image of each variable, if all have
   one. *)
let action (variables : Header.variable array) =
  let numbers = Hashtbl.create (Array.length variables) in
  let enter v variable =
    let name = name_under Fun.id variable in
    if Hashtbl.mem numbers name then invalid "variable %d has the name of an earlier one" v;
    Hashtbl.add numbers name v in
  Array.iteri enter variables;
  fun images ->
    let image variable = Algebra.literal (Hashtbl.find numbers (name_under (image_of_set images) variable), false) in
    try Some (Array.map image variables) with Not_found -> None

(* Words *)

type t = { names : Names.t; parts : int list; part_of : int array; made : bool array array }

(* The generators of these parts must be the first of the names. *)
let create names parts =
  let points = point_count parts in
  { names; parts; part_of = part_of_point parts; made = Array.make_matrix points points false }

let swap_of_part t first =
  let count found (start, size) = if start < first then found + max 0 (min 2 (size - 1)) else found in
  List.fold_left count 0 (spans t.parts)

(* The slot of the swap of two points i < j of one part. *)
let rec transposition t i j =
  let slot = Names.transposition_slot i j in
  if not t.made.(i).(j) then begin
    let swap = swap_of_part t t.part_of.(i) in
    let cycle = swap + 1 in
    Names.multiply t.names slot
      (if j > i + 1 then [transposition t (j - 1) j; transposition t i (j - 1); transposition t (j - 1) j]
       else if i > t.part_of.(i) then [Names.inverse t.names cycle; transposition t (i - 1) i; Names.slot cycle]
       else [Names.slot swap]);
    t.made.(i).(j) <- true
  end;
  slot

(* Sorting the images by swaps spells the permutation. It must keep the parts. *)
let word t images =
  let left = Array.copy images and swaps = ref [] in
  for i = 0 to Array.length left - 1 do
    while left.(i) <> i do
      let j = left.(i) in
      left.(i) <- left.(j);
      left.(j) <- j;
      swaps := transposition t i j :: !swaps
    done
  done;
  List.rev !swaps

let read_permutation t words =
  let digits = Words.word words and points = Array.length t.part_of and hit = ref 0 in
  if String.length digits <> points then invalid "a permutation needs one digit for each point";
  let image_of point =
    let image =
      match Char.lowercase_ascii digits.[point] with
      | '0' .. '9' as digit -> Char.code digit - Char.code '0'
      | 'a' .. 'f' as digit -> Char.code digit - Char.code 'a' + 10
      | _ -> invalid "a permutation is written in hexadecimal digits" in
    if image >= points || t.part_of.(image) <> t.part_of.(point) || !hit land (1 lsl image) <> 0 then
      invalid "the permutation is not in the tree's group";
    hit := !hit lor (1 lsl image);
    image in
  word t (Array.init points image_of)
