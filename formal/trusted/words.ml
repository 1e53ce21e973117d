(* A cursor over the certificate's text. The line that it is on is always whole in the buffer, so its line feed stops every
   scan. After each word the cursor rests on the space or line feed that follows. *)

open Refusal

type t = {
  file : Gunzip.t;
  mutable text : bytes;
  mutable at : int;
  mutable whole : int; (* The end of the last whole line in the buffer. *)
  mutable filled : int;
  mutable line : int;
}

let of_channel channel =
  { file = Gunzip.of_channel channel; text = Bytes.create 65536; at = 0; whole = 0; filled = 0; line = 1 }

let longest_line = 1 lsl 30

let refill t =
  Bytes.blit t.text t.at t.text 0 (t.filled - t.at);
  t.filled <- t.filled - t.at;
  t.at <- 0;
  t.whole <- 0;
  while t.whole = 0 do
    if t.filled = longest_line then invalid "a line is longer than the limit of 1 GiB";
    if t.filled = Bytes.length t.text then t.text <- Bytes.extend t.text 0 t.filled;
    let count = Gunzip.read t.file t.text t.filled (Bytes.length t.text - t.filled) in
    if count = 0 then invalid "the file is cut off or damaged: it does not close with the end line";
    for i = t.filled to t.filled + count - 1 do
      if Bytes.get t.text i = '\n' then t.whole <- i + 1
    done;
    t.filled <- t.filled + count
  done

let peek t = Bytes.get t.text t.at

let has_more t = peek t = ' '

let mark t character = peek t = character && (t.at <- t.at + 1; true)

let space t = if not (mark t ' ') then invalid "expected a space and another word"

(* The line keeps its number until the next one is begun, so that a fault found after reading it is reported there. *)
let end_line t = if peek t <> '\n' then invalid "expected the end of the line"

let next_line t =
  end_line t;
  t.at <- t.at + 1;
  t.line <- t.line + 1;
  if t.at = t.whole then refill t

let letter t =
  let letter = peek t in
  if letter = '\n' then invalid "the line is empty";
  t.at <- t.at + 1;
  letter

(* Reads these very words, if they are at the cursor. *)
let starts t keyword =
  let length = String.length keyword in
  let rec matches i =
    let found = Bytes.get t.text (t.at + i) in
    if i = length then found = ' ' || found = '\n' else found = keyword.[i] && matches (i + 1) in
  matches 0 && (t.at <- t.at + length; true)

let expect t keyword = if not (starts t keyword) then invalid "expected a line that starts with '%s'" keyword

let skip t word = starts t (" " ^ word)

let end_block t =
  if not (starts t ".") then invalid "expected the dot that ends the block";
  next_line t

let end_file t =
  end_line t;
  if t.at + 1 < t.filled || Gunzip.read t.file t.text 0 1 > 0 then invalid "the file goes on after its end line"

let text_until stops t =
  space t;
  let start = t.at in
  while not (stops (peek t)) do t.at <- t.at + 1 done;
  Bytes.sub_string t.text start (t.at - start)

let rest = text_until (fun c -> c = '\n')

let word t = match text_until (fun c -> c = ' ' || c = '\n') t with "" -> invalid "a word is missing" | word -> word

(* Eighteen digits fit a machine integer. A longer number is read again, exactly. *)
let digits_within ~most_digits ~bits t =
  let start = t.at and text = t.text in
  let at = ref start and value = ref 0 in
  while (match Bytes.get text !at with '0' .. '9' -> true | _ -> false) do
    value := (10 * !value) + Bytes.get_uint8 text !at - Char.code '0';
    incr at
  done;
  t.at <- !at;
  let length = !at - start in
  if length = 0 then invalid "%s" (if peek t = '-' then "a number is negative" else "expected a number")
  else if length <= 18 then Z.of_int !value
  else begin
    if length > most_digits then invalid "a number overflows 64 bits";
    let exact = Z.of_string_base 10 (Bytes.sub_string text start length) in
    if Z.numbits exact > bits then invalid "a number overflows 64 bits" else exact
  end

let digits t = digits_within ~most_digits:19 ~bits:63 t

let natural t = space t; digits t

let integer t = space t; if mark t '-' then Z.neg (digits t) else digits t

let set t ~points =
  space t;
  let mask = digits_within ~most_digits:20 ~bits:64 t in
  if Z.numbits mask > points then invalid "there is no set %s" (Z.to_string mask) else mask

let in_range limit what number =
  match Z.to_int number with
  | small when small < limit -> small
  | _ | exception Z.Overflow -> invalid "there is no %s %s" what (Z.to_string number)

let below t limit what = in_range limit what (natural t)

(* A number, and whether it has '!' before it. *)
let marked t limit what =
  space t;
  let is_marked = mark t '!' in
  in_range limit what (digits t), is_marked

let repeat_while more read =
  let rec gather found = if more () then gather (read () :: found) else List.rev found in
  gather []

(* Reads items up to the end of the line. *)
let all t read = repeat_while (fun () -> has_more t) read

(* Reads items up to a colon, and the colon. *)
let until_colon t read = repeat_while (fun () -> not (skip t ":")) read

(* Reads the rest of each line, as long as they start with the keyword. *)
let lines t keyword read = repeat_while (fun () -> starts t keyword) (fun () -> let item = read () in next_line t; item)
