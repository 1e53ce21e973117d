type t = Verified.state ref

let start model =
  match Verified.start model with
  | Some state -> ref state
  | None -> Refusal.unsupported "the model has more variables than an array holds"

let take t step =
  match Verified.next !t step with
  | Some state -> t := state; true
  | None -> false

let proves t claim = Verified.finish !t claim

let view t = !t
