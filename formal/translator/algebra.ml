(* Small helpers for the proved checker's literals and rows. *)

module V = Verified

let literal (v, is_negated) = if is_negated then V.Negated (Uint63.of_int v) else V.Plain (Uint63.of_int v)

let variable_of (V.Plain v | V.Negated v) = Header.number_of v

let is_negated = function V.Plain _ -> false | V.Negated _ -> true

(* Numbers the literals from 0 without gaps. *)
let code l = (2 * variable_of l) + Bool.to_int (is_negated l)

let spell l = (if is_negated l then "!" else "") ^ string_of_int (variable_of l)

let same_row (r : V.row) (s : V.row) =
  Z.equal r.bound s.bound && List.equal (fun (a, v) (b, w) -> Uint63.equal v w && Z.equal a b) r.left_side s.left_side

module Row_table = Hashtbl.Make (struct
    type t = V.row

    let equal = same_row

    let hash (r : V.row) =
      let mix hash (a, v) = (((hash * 1_000_003) + Header.number_of v) * 31) + if Z.fits_int a then Z.to_int a else 0 in
      Hashtbl.hash (List.fold_left mix (Z.hash r.bound) r.left_side)
  end)

(* List.map, for lists that may be longer than the stack is deep. *)
let map f items = List.rev (List.rev_map f items)
