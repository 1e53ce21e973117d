(** A box gives each variable an interval, and propagating a row shrinks it without losing a point that meets the row. Each
    term exceeds its least value on the box by a non-negative amount, and these amounts add up to at most the slack. So no
    single one is greater than the slack. Every change to a box is a propagation. *)

From Coq Require Import Uint63 PArray ZArith List Lia.
From Symbreak Require Import Statement Table Rows.
Import ListNotations.
Open Scope Z_scope.

Definition box := array (Z * Z).
Definition between (i : Z * Z) (z : Z) : Prop := fst i <= z <= snd i.
Definition inside (b : box) (x : point) : Prop := forall v, between b.[v] (x v).

(** A box, or nothing once the node is refuted. *)
Definition region := option box.
Definition within (r : region) (x : point) : Prop := match r with Some b => inside b x | None => False end.

(** ** Slack *)

Definition least (b : box) (a : Z) (v : variable) : Z := let (low, high) := b.[v] in a * (if a <? 0 then high else low).

Fixpoint less_least (b : box) (t : terms) (room : Z) : Z :=
  match t with [] => room | (a, v) :: rest => less_least b rest (room - least b a v) end.

Definition slack (b : box) (r : row) : Z := less_least b (left_side r) (bound r).

Lemma least_is_least b x a v : inside b x -> least b a v <= a * x v.
Proof. intros fits. destruct (fits v). unfold least. destruct b.[v], (Z.ltb_spec a 0); cbn in *; nia. Qed.

Lemma slack_covers b x t : inside b x -> forall room,
  room - total t x <= less_least b t room /\
  forall a v, In (a, v) t -> room - total t x + (a * x v - least b a v) <= less_least b t room.
Proof.
  intros fits. induction t as [| [c w] t IH]; intros room; cbn [total less_least In]; [split; [lia | easy] |].
  pose proof (least_is_least b x c w fits). destruct (IH (room - least b c w)) as [whole each].
  split; [lia |]. intros a v [[= <- <-] | later%each]; lia.
Qed.

Lemma slack_bounds_excess b r x : inside b x -> - excess r x <= slack b r.
Proof. intros fits. destruct (slack_covers b x (left_side r) fits (bound r)). unfold excess, slack. lia. Qed.

(** Whether [r] holds wherever [premise] does in the box, because their difference holds in all of it. *)
Definition follows (b : box) (premise r : row) : bool := slack b (plus premise (scale (-1) r)) <=? 0.

Lemma follows_sound b premise r x : follows b premise r = true -> inside b x -> meets premise x -> meets r x.
Proof.
  unfold follows, meets. intros small%Z.leb_le fits holds.
  pose proof (slack_bounds_excess b (plus premise (scale (-1) r)) x fits) as gap.
  rewrite excess_plus, excess_scale in gap. lia.
Qed.

(** ** Propagation *)

(** The narrower interval that the slack leaves to the variable of a term, if it is narrower. *)
Definition cut (b : box) (room a : Z) (v : variable) : option (Z * Z) :=
  let (low, high) := b.[v] in
  if Z.abs a * (high - low) <=? room then None
  else if a <? 0 then Some (high - room / Z.abs a, high) else Some (low, low + room / Z.abs a).

Lemma cut_sound b x room a v i : inside b x -> a * x v - least b a v <= room -> cut b room a v = Some i -> between i (x v).
Proof.
  intros fits. pose proof (least_is_least b x a v fits) as above. specialize (fits v). revert above fits.
  unfold cut, least, between. destruct b.[v] as [low high]; cbn [fst snd]. intros above fits spent.
  destruct (Z.leb_spec (Z.abs a * (high - low)) room); [easy |].
  assert (0 < Z.abs a) by (destruct (Z.eq_dec a 0) as [-> |]; [cbn in * |]; lia).
  destruct (Z.ltb_spec a 0); intros [= <-]; cbn [fst snd].
  - enough (high - x v <= room / Z.abs a) by lia. apply Z.div_le_lower_bound; lia.
  - enough (x v - low <= room / Z.abs a) by lia. apply Z.div_le_lower_bound; lia.
Qed.

(** All cuts are found before any is made, since reading an old version of a persistent array is slow. *)
Fixpoint cuts (b : box) (room : Z) (t : terms) (found : list (variable * (Z * Z))) :=
  match t with
  | [] => found
  | (a, v) :: rest => cuts b room rest (match cut b room a v with Some i => (v, i) :: found | None => found end)
  end.

Definition make_cuts (found : list (variable * (Z * Z))) (b : box) : box := fold_left (fun b c => b.[fst c <- snd c]) found b.

Definition spares (x : point) (c : variable * (Z * Z)) : Prop := between (snd c) (x (fst c)).

Lemma cuts_sound b x room t : inside b x -> (forall a v, In (a, v) t -> a * x v - least b a v <= room) ->
  forall found, Forall (spares x) found -> Forall (spares x) (cuts b room t found).
Proof.
  intros fits. induction t as [| [a v] t IH]; intros each found good; cbn in *; [easy |].
  apply IH; [auto |]. destruct (cut b room a v) eqn:made; [| easy].
  constructor; [eapply cut_sound; eauto | easy].
Qed.

Lemma make_cuts_sound x found : Forall (spares x) found -> forall b, inside b x -> inside (make_cuts found b) x.
Proof.
  induction 1 as [| c found good _ IH]; intros b fits; [easy |].
  apply IH. intros v. now destruct (get_after_set b (fst c) v (snd c)) as [[-> ->] | ->].
Qed.

Definition propagate (r : row) (now : region) : region :=
  match now with
  | None => None
  | Some b => let room := slack b r in if room <? 0 then None else Some (make_cuts (cuts b room (left_side r) []) b)
  end.

Lemma propagate_sound r now x : meets r x -> within now x -> within (propagate r now) x.
Proof.
  destruct now as [b |]; [| easy]. unfold meets; cbn. intros holds fits.
  pose proof (slack_bounds_excess b r x fits). destruct (Z.ltb_spec (slack b r) 0); [lia |].
  apply make_cuts_sound, fits. apply cuts_sound; [easy | | easy].
  intros a v term. apply (slack_covers b x _ fits (bound r)) in term. unfold excess, slack in *. lia.
Qed.

(** ** Literals *)

Definition assume (l : literal) : region -> region := propagate (times 1 (opposite l)).

Lemma assume_sound l now x : is_true x l -> within now x -> within (assume l now) x.
Proof. intros holds. apply propagate_sound. unfold meets, is_true in *. rewrite excess_times, value_opposite. lia. Qed.

Definition lowest (b : box) (l : literal) : Z := match l with Plain v => fst b.[v] | Negated v => 1 - snd b.[v] end.
Definition highest (b : box) (l : literal) : Z := match l with Plain v => snd b.[v] | Negated v => 1 - fst b.[v] end.

Lemma value_between b l x : inside b x -> lowest b l <= value l x <= highest b l.
Proof. intros fits. destruct l as [v | v], (fits v); unfold lowest, highest, value; lia. Qed.
