(** Writes the checker out as OCaml. Z becomes Zarith's integers, and primitive integers and arrays those of Coq's own kernel,
    by the standard library's directives. The only directive of our own mends the array type, which Coq 8.16 writes wrongly. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt ExtrOCamlInt63 ExtrOCamlPArray.
From Symbreak Require Import Checker.

Extract Constant PArray.array "'a" => "'a Parray.t".
Extraction NoInline PArray.array.

Extraction "verified.ml" start next finish.
