(** The build reads this file's output, and fails if it names anything but the standard library's primitive integers and
    arrays. Nothing is imported, so each name is printed with its module. *)

From Symbreak Require Statement Checker.

Definition audited : Statement.sound Checker.start Checker.next Checker.finish := Checker.checker_is_sound.

Print Assumptions audited.
