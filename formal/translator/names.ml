(* The certificate's names for elements, and the slots of the proved checker that hold them. That checker only multiplies, so an
   inverse is made when it is first wanted, as the power one less than the element's order. *)

open Refusal
module V = Verified

(* The symmetries of the model, or those of the tree at hand. *)
type scope = Model | Tree

type t = { theory : Theory.t; scope : scope; generators : int; mutable count : int; inverted : (int, unit) Hashtbl.t }

let create theory scope ~generators = { theory; scope; generators; count = generators; inverted = Hashtbl.create 16 }

(* The first slots are for the transpositions of 16 points and the generators of a lemma's parts. Then come each name and its
   inverse. *)
let transposition_slot i j = Uint63.of_int ((16 * i) + j)
let spare_slot k = Uint63.of_int (256 + k)
let slot name = Uint63.of_int (272 + (2 * name))
let inverse_slot name = Uint63.of_int (273 + (2 * name))

let most_images = 1 lsl 28

let multiply t target word =
  Theory.perform t.theory (match t.scope with Model -> V.Product (target, word) | Tree -> V.Move (V.Name (target, word)))

let element t slot =
  V.lookup (match t.scope with Model -> (Kernel.view t.theory.kernel).symmetries | Tree -> (Theory.tree t.theory).named) slot

(* A cycle of variables that comes back negated has twice the order. *)
let order g ~variables =
  let seen = Bytes.make variables '0' and order = ref Z.one in
  let rec cycle l length =
    let v = Algebra.variable_of l in
    if Bytes.get seen v = '1' then if Algebra.is_negated l then 2 * length else length
    else (Bytes.set seen v '1'; cycle (V.image g l) (length + 1)) in
  for v = 0 to variables - 1 do
    if Bytes.get seen v = '0' then order := Z.lcm !order (Z.of_int (cycle (Algebra.literal (v, false)) 0))
  done;
  !order

let inverse t name =
  let g = slot name and power = inverse_slot name in
  if not (Hashtbl.mem t.inverted name) then begin
    let exponent = Z.pred (order (element t g) ~variables:(Theory.variable_count t.theory)) in
    multiply t power [g];
    for bit = Z.numbits exponent - 2 downto 0 do
      multiply t power (if Z.testbit exponent bit then [power; power; g] else [power; power])
    done;
    Hashtbl.replace t.inverted name ()
  end;
  power

let forget_products t = t.count <- t.generators

let confirm_words t = if t.theory.header.format = 1 then invalid "format 1 has no words"

let read t words = slot (Words.below words t.count "element in scope named")

(* Reads " K LETTER...". *)
let define t words =
  confirm_words t;
  let name = Words.below words max_int "name" in
  if name < t.generators || name > t.count then
    invalid "a product cannot be named %d, which is neither the next name nor an earlier product's" name;
  if (name + 1) * Theory.variable_count t.theory > most_images then
    invalid "the named elements have more than the limit of %d images" most_images;
  let read_letter () =
    let name, is_inverse = Words.marked words t.count "element in scope named" in
    if is_inverse then inverse t name else slot name in
  let first = read_letter () in
  multiply t (slot name) (first :: Words.all words read_letter);
  Hashtbl.remove t.inverted name;
  t.count <- max t.count (name + 1)
