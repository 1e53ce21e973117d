(* symbreak-check CERTIFICATE. It exits with 0 only if the proved checker, started on the file's model, grants its claim. *)

module V = Verified

let usage = "Usage: symbreak-check CERTIFICATE\n\
             Checks a certificate with the checker that is proved correct in Coq. Exits with 0 for a proof, and 1 otherwise."

let finding header = function
  | V.Infeasible -> "has no solution"
  | V.Feasible _ -> "has a solution"
  | V.Maximum (best, _) -> "has the maximum " ^ Header.spell_value header best
  | V.Minimum (best, _) -> "has the minimum " ^ Header.spell_value header best

let check words =
  Words.refill words;
  let header = Header.read words in
  let claim = Header.read_claim words header in
  let kernel = Kernel.start header.model in
  Pieces.translate words header claim kernel;
  if not (Kernel.proves kernel claim) then Refusal.invalid "the trees do not prove the claim";
  Printf.printf "The certificate is valid: its model %s.\n" (finding header claim);
  print_endline "The model was taken as stated. Only symbreak verify checks that the source compiles to it."

let fail format = Printf.ksprintf (fun message -> prerr_endline message; exit 1) format

let check_file path =
  let words = try Words.of_channel (open_in_bin path) with Sys_error cause -> fail "%s" cause in
  let stop verdict cause = fail "%s, line %d: %s: %s." path words.line verdict cause in
  try check words with
  | Refusal.Invalid cause -> stop "the certificate is invalid" cause
  | Refusal.Unsupported cause -> stop "the certificate is unsupported" cause
  | Sys_error cause -> stop "the check did not end" cause
  | Stack_overflow -> stop "the check did not end" "the stack is too small, so raise it with ulimit -s"
  | error -> stop "the check did not end" (Printexc.to_string error)

let () =
  match Sys.argv with
  | [| _; path |] when path <> "--help" && path <> "-h" -> check_file path
  | _ -> fail "%s" usage
