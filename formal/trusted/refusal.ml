(* The ways in which a file fails to be a proof. The main program adds its name and the line. *)

exception Invalid of string

(* It may be valid, but it uses something that the theorem does not cover. *)
exception Unsupported of string

let invalid format = Printf.ksprintf (fun cause -> raise (Invalid cause)) format

let unsupported format = Printf.ksprintf (fun cause -> raise (Unsupported cause)) format
