(* The proved checker's state. Nothing but its own steps can change it, so whatever the translator does, the state is one that
   the theorem speaks of. *)

type t

val start : Verified.model -> t

(* Takes the step, or says that it is refused. *)
val take : t -> Verified.step -> bool

val proves : t -> Verified.claim -> bool

(* For finding hints. A state is immutable. *)
val view : t -> Verified.state
