(* Reads a gzip file of any number of members, and tests the checksum and length of each. Camlzip's own reader stops after the
   first member. *)

type member = { stream : Zlib.stream; mutable checksum : int32; mutable size : int32 }

type t = { file : in_channel; packed : bytes; mutable first : int; mutable last : int; mutable member : member option }

let of_channel file = { file; packed = Bytes.create 65536; first = 0; last = 0; member = None }

let damaged () = Refusal.invalid "the file is cut off or damaged: it is not valid gzip"

let has_input t =
  if t.first = t.last then begin
    t.first <- 0;
    t.last <- input t.file t.packed 0 (Bytes.length t.packed)
  end;
  t.first < t.last

let byte t =
  if not (has_input t) then damaged ();
  t.first <- t.first + 1;
  Bytes.get_uint8 t.packed (t.first - 1)

let rec little_endian t bytes =
  if bytes = 0 then 0 else
    let low = byte t in
    low lor (little_endian t (bytes - 1) lsl 8)

let skip t count = for _ = 1 to count do ignore (byte t) done

let skip_text t = while byte t <> 0 do () done

(* The header is that of RFC 1952: two magic bytes, the method, flags, six more bytes, and the fields that the flags announce. *)
let open_member t =
  if little_endian t 3 <> 0x088b1f then damaged ();
  let flags = byte t in
  let has bit = flags land (1 lsl bit) <> 0 in
  if flags lsr 5 <> 0 then damaged ();
  skip t 6;
  if has 2 then skip t (little_endian t 2);
  if has 3 then skip_text t;
  if has 4 then skip_text t;
  if has 1 then skip t 2;
  t.member <- Some { stream = Zlib.inflate_init false; checksum = 0l; size = 0l }

let close_member t member =
  Zlib.inflate_end member.stream;
  t.member <- None;
  let confirm expected = if Int32.of_int (little_endian t 4) <> expected then damaged () in
  confirm member.checksum;
  confirm member.size

(* Fills some of the room, which must not be empty, and says how much. That is 0 only at the end of a whole file. *)
let rec read t text start room =
  match t.member with
  | None when not (has_input t) -> 0
  | None -> open_member t; read t text start room
  | Some member ->
    if not (has_input t) then damaged ();
    let finished, used, made =
      try Zlib.inflate member.stream t.packed t.first (t.last - t.first) text start room Zlib.Z_SYNC_FLUSH
      with Zlib.Error _ -> damaged () in
    t.first <- t.first + used;
    member.checksum <- Zlib.update_crc member.checksum text start made;
    member.size <- Int32.add member.size (Int32.of_int made);
    if finished then close_member t member;
    if made > 0 then made else read t text start room
