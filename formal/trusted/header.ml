(* Reads the source, the model and the claim. The theorem is about the model and the claim that come out of here, so this is the
   one place where a misreading could matter. The source is passed over: only the compiler can compare it with the model. *)

open Refusal
module V = Verified

type variable = { kind : string; symbol : string; index : Z.t list; lower : Z.t; upper : Z.t }

type sense = Maximize | Minimize

type t = {
  format : int;
  is_cnf : bool;
  parts : int list;
  relabellings : int array list;
  family : string option;
  variables : variable array;
  sense : sense option;
  denominator : Z.t;
  model : V.model;
}

let number_of (v : Uint63.t) = snd (Uint63.to_int2 v)

(* The source *)

let read_version words keyword what =
  Words.expect words keyword;
  let version = Words.natural words in
  if Z.sign version = 0 then invalid "there is no %s 0" what;
  if Z.gt version (Z.of_int 2) then
    unsupported "its %s has version %s, and this release knows versions up to 2" what (Z.to_string version);
  Words.next_line words;
  Z.to_int version

let read_choice words keyword choices =
  Words.expect words keyword;
  let choice = Words.word words in
  if not (List.mem choice choices) then invalid "expected one of %s" (String.concat ", " choices);
  Words.next_line words;
  choice

let read_source words =
  let format = read_version words "symbreak certificate" "format" in
  if format > 1 then ignore (read_version words "compiler" "compiler");
  let kind = read_choice words "kind" ["fam"; "lp"; "mps"; "cnf"] in
  ignore (read_choice words "assumptions" ["on"; "off"]);
  let pass_option name = if format > 1 && Words.starts words name then Words.next_line words in
  List.iter pass_option ["option all-integers"; "option read-fractions"];
  ignore (Words.lines words "parameter" (fun () -> ignore (Words.word words); Words.integer words));
  let pass_text (keyword, is_needed) =
    let lines = Words.lines words keyword (fun () -> Words.rest words) in
    if lines = [] && is_needed then invalid "expected the problem's %s" keyword in
  List.iter pass_text ["name", true; "prefix", false; "source", true; "map", false];
  Words.end_block words;
  format, kind = "cnf"

(* The model *)

let read_parts words ~most_points =
  let parts = Words.all words (fun () -> Words.below words (most_points + 1) "room for a part of size") in
  if List.fold_left ( + ) 0 parts > most_points then invalid "the ground set has more than %d points" most_points;
  parts

let read_relabelling words ~points =
  let images = Words.all words (fun () -> Words.below words points "point") in
  if List.sort compare images <> List.init points Fun.id then invalid "a relabelling lists each point once";
  Array.of_list images

let read_variable words ~points kind =
  let lower = Words.integer words in
  let upper = Words.integer words in
  let index = Words.until_colon words (fun () -> Words.set words ~points) in
  if Z.gt lower upper || Z.numbits lower > 62 || Z.numbits upper > 62 then
    invalid "a variable's bounds must be in order and below 2^62 in magnitude";
  if kind = "member" && (Z.lt lower Z.zero || Z.gt upper Z.one || List.length index <> 1) then
    invalid "a member variable lies within 0 and 1, and has one set as its index";
  { kind; symbol = Words.rest words; index; lower; upper }

let read_variables words ~points =
  let rec gather found =
    match List.find_opt (Words.starts words) ["member"; "number"; "auxiliary"; "level"] with
    | None -> Array.of_list (List.rev found)
    | Some kind ->
      let variable = read_variable words ~points kind in
      Words.next_line words;
      gather (variable :: found) in
  gather []

(* Gives a reader of " B A V A V...". Its rows share their terms with the coefficient 1 or -1, which nearly halves their size. *)
let row_reader words ~variables =
  let shared a = Array.init variables (fun v -> a, Uint63.of_int v) in
  let plus = shared Z.one and minus = shared Z.minus_one in
  fun () : V.row ->
    let bound = Words.integer words and previous = ref (-1) in
    let read_term () =
      let a = Words.integer words in
      let v = Words.below words variables "variable" in
      if Z.sign a = 0 || v <= !previous then invalid "a row's variables must rise, and no coefficient may be 0";
      previous := v;
      if Z.equal a Z.one then plus.(v) else if Z.equal a Z.minus_one then minus.(v) else a, Uint63.of_int v in
    { left_side = Words.all words read_term; bound }

let optional_line words keyword read =
  if Words.starts words keyword then (let item = read () in Words.next_line words; Some item) else None

let read_denominator words =
  let denominator = Words.integer words in
  if Z.leq denominator Z.one then invalid "a denominator is at least 2" else denominator

(* The sense, the constant and the costs in the shape of a row, and the denominator. *)
let read_objective words read_row =
  match List.find_opt (fun (keyword, _) -> Words.starts words keyword) ["maximize", Maximize; "minimize", Minimize] with
  | None -> None, { V.left_side = []; bound = Z.zero }, Z.one
  | Some (_, sense) ->
    let objective = read_row () in
    Words.next_line words;
    Some sense, objective, Option.value ~default:Z.one (optional_line words "denominator" (fun () -> read_denominator words))

let read words =
  let format, is_cnf = read_source words in
  Words.expect words "ground";
  let parts = read_parts words ~most_points:(if format = 1 then 16 else 64) in
  Words.next_line words;
  let points = List.fold_left ( + ) 0 parts in
  let relabellings = Words.lines words "relabelling" (fun () -> read_relabelling words ~points) in
  let family = optional_line words "family" (fun () -> Words.rest words) in
  let variables = read_variables words ~points in
  let read_row = row_reader words ~variables:(Array.length variables) in
  let sense, objective, denominator = read_objective words read_row in
  let rows = Words.lines words "row" read_row in
  Words.end_block words;
  (* The model has arrays of its own, which no other module can reach. *)
  let lower = Array.map (fun variable -> variable.lower) variables in
  let upper = Array.map (fun variable -> variable.upper) variables in
  let model : V.model = {
    variables = List.init (Array.length variables) Uint63.of_int;
    lower = (fun v -> lower.(number_of v));
    upper = (fun v -> upper.(number_of v));
    rows;
    constant = objective.bound;
    costs = objective.left_side;
  } in
  { format; is_cnf; parts; relabellings; family; variables; sense; denominator; model }

(* The claim *)

let read_witness words header : V.point =
  let values = Array.make (Array.length header.variables) Z.zero in
  while Words.has_more words do
    let v = Words.below words (Array.length values) "variable" in
    if Z.sign values.(v) <> 0 then invalid "variable %d has two values" v;
    values.(v) <- Words.integer words
  done;
  let witness v = values.(number_of v) in
  if not (V.is_solution header.model witness) then invalid "the witness breaks the model";
  witness

(* The objective's value as a claim spells it: over the denominator, in lowest terms. *)
let spell_value header value = Q.to_string (Q.make value header.denominator)

let read_claim words header =
  Words.expect words "claim";
  if Words.skip words "enumeration" then unsupported "it is an enumeration";
  let wording = Words.rest words in
  Words.next_line words;
  let witness = if Words.starts words "witness" then Some (read_witness words header) else None in
  let claim, expected =
    match witness, header.sense with
    | None, _ -> V.Infeasible, "infeasible"
    | Some w, None -> V.Feasible w, "feasible"
    | Some w, Some sense ->
      let best = V.objective header.model w in
      (if sense = Maximize then V.Maximum (best, w) else V.Minimum (best, w)), "optimal " ^ spell_value header best in
  if wording <> expected then invalid "the claim does not go with its witness, which would make it '%s'" expected;
  if Option.is_some witness then Words.next_line words;
  Words.end_block words;
  claim
