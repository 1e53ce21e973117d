(* The problem's group. Each generator goes to the proved checker with a hint for every row: the number of the row that is its
   image, once fixed variables have their values. *)

open Refusal
module V = Verified

(* A tree's group: the model's slots that hold its generators, and its parts if it is that of the relabellings of at most 16
   points. *)
type t = { generators : Uint63.t list; parts : int list option }

let without_fixed (variables : Header.variable array) (row : V.row) : V.row =
  let is_fixed (_, v) = let { Header.lower; upper; _ } = variables.(Header.number_of v) in Z.equal lower upper in
  if not (List.exists is_fixed row.left_side) then row else
    let fixed, free = List.partition is_fixed row.left_side in
    { left_side = free; bound = Z.sub row.bound (V.total fixed (fun v -> variables.(Header.number_of v).lower)) }

let index_rows (theory : Theory.t) =
  let numbers = Algebra.Row_table.create theory.row_count in
  let enter i row = Algebra.Row_table.add numbers (without_fixed theory.header.variables row) (i + 1) in
  List.iteri enter theory.header.model.rows;
  numbers

exception No_symmetry of string

let fault format = Printf.ksprintf (fun cause -> raise (No_symmetry cause)) format

let confirm_bounds (variables : Header.variable array) v image =
  let source = variables.(v) and target = variables.(Algebra.variable_of image) in
  let may_negate = Z.equal source.lower Z.zero && Z.equal source.upper Z.one in
  if not (Z.equal source.lower target.lower && Z.equal source.upper target.upper) || (Algebra.is_negated image && not may_negate)
  then fault "variable %d has no image with the same bounds" v

let admit (theory : Theory.t) numbers name images =
  let { Header.variables; model; _ } = theory.header in
  Array.iteri (confirm_bounds variables) images;
  let g = V.element_of model (fun v -> images.(Header.number_of v)) in
  let objective = without_fixed variables { left_side = model.costs; bound = Z.zero } in
  if not (Algebra.same_row (V.row_image g objective) objective) then fault "it changes the objective";
  let number = ref 0 in
  let hint row =
    incr number;
    match Algebra.Row_table.find_opt (Lazy.force numbers) (V.row_image g (without_fixed variables row)) with
    | Some image -> Uint63.of_int image
    | None -> fault "an image of row %d is not a row" !number in
  Theory.perform theory (V.Generator (Names.slot name, g, Algebra.map hint model.rows))

(* Reads " V LIT V LIT...", for the variables that move. *)
let read_images theory words =
  let count = Theory.variable_count theory and previous = ref (-1) in
  let images = Array.init count (fun v -> Algebra.literal (v, false)) and hit = Array.make count false in
  while Words.has_more words do
    let v = Words.below words count "variable" in
    if v <= !previous then invalid "a generator's variables must rise";
    previous := v;
    images.(v) <- Theory.read_literal theory words
  done;
  Array.iter (fun image -> hit.(Algebra.variable_of image) <- true) images;
  if Array.mem false hit then invalid "the generator is not a permutation: it sends two variables to the same one";
  images

let of_relabellings (theory : Theory.t) numbers action =
  let { Header.parts; relabellings; is_cnf; _ } = theory.header in
  let admit_relabelling name points =
    match action points with
    | Some images -> admit theory numbers name images; Names.slot name
    | None -> fault "a variable has no image" in
  let generators =
    try List.mapi admit_relabelling (if relabellings = [] then Relabellings.generators parts else relabellings) with
    | No_symmetry _ when is_cnf -> unsupported "it assumes that relabelling keeps the solutions of a CNF"
    | No_symmetry cause -> invalid "the model is not invariant: %s" cause in
  { generators; parts = if relabellings = [] && Relabellings.point_count parts <= 16 then Some parts else None }

(* Reads any generators. If there are none the group is the relabellings, which are tested only when a tree needs them. *)
let read (theory : Theory.t) words : t Lazy.t =
  let action = Relabellings.action theory.header.variables and numbers = lazy (index_rows theory) and count = ref 0 in
  let read_generator () =
    let name = !count in
    incr count;
    if !count * Theory.variable_count theory > Names.most_images then
      invalid "the generators have more than the limit of %d images" Names.most_images;
    (try admit theory numbers name (read_images theory words)
     with No_symmetry cause -> invalid "the generator is no symmetry of the model: %s" cause);
    Names.slot name in
  match if theory.header.format = 1 then [] else Words.lines words "generator" read_generator with
  | [] -> lazy (of_relabellings theory numbers action)
  | generators -> Lazy.from_val { generators; parts = None }
