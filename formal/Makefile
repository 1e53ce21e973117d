# Proves the checker sound, extracts it and builds symbreak-check. `make lint` checks the layout of the sources.

OUT ?= ../artifacts/formal
WORK := $(OUT)/work

# Each list is in the order of dependence. A referee reads theories/Statement.v and trusted/, and need not read translator/.
THEORIES := Statement Table Pool Rows Box Domain Symmetry Inference Node Tree Checker
MODULES := trusted/refusal trusted/gunzip trusted/words trusted/header trusted/kernel \
  translator/algebra translator/theory translator/names translator/relabellings translator/groups translator/conflicts \
  translator/sums translator/trees translator/lemmas translator/pieces trusted/main

SOURCES := $(foreach module,$(MODULES),$(wildcard $(module).mli) $(module).ml)
PROOFS := $(THEORIES:%=$(WORK)/%.vo)

# Coq leaves caches in the folder where it runs.
COQC := cd $(WORK) && coqc -q -noglob -w +default -Q . Symbreak
OCAMLOPT := ocamlfind ocamlopt -package zarith,zip -inline 200

# Two modules of Coq's kernel implement its primitives. They are compiled here, since the whole library would hide parts of
# OCaml's own.
PRIMITIVES := uint63.mli uint63.ml parray.mli parray.ml

# Every warning is an error, but for these matters of taste: catch-all cases (4), fields and constructors that are found by
# their type (40 to 42), and modules without an interface file (70).
WARNINGS := -w +a-4-40-41-42-70 -warn-error +a -strict-sequence

.DELETE_ON_ERROR:
.NOTPARALLEL:
.PHONY: lint

$(OUT)/symbreak-check: $(WORK)/assumptions.txt $(WORK)/verified.cmx $(SOURCES)
	cp $(SOURCES) $(WORK)
	cd $(WORK) && $(OCAMLOPT) $(WARNINGS) -linkpkg uint63.cmx parray.cmx verified.cmx $(notdir $(SOURCES)) \
	  "$$(ocamlfind query coq-core.vm)/libcoqrun_stubs.a" -o ../symbreak-check

# A theory is proved again whenever one before it has been.
define theory
$(WORK)/$(1).vo: theories/$(1).v $(previous)
	@mkdir -p $(WORK)
	$(COQC) -o $(1).vo $$(abspath $$<)
previous := $(WORK)/$(1).vo
endef
$(foreach name,$(THEORIES),$(eval $(call theory,$(name))))

# An entry starts at the margin, and its type may go on in indented lines.
$(WORK)/assumptions.txt: theories/Audit.v $(PROOFS)
	$(COQC) -o Audit.vo $(abspath $<) > assumptions.txt
	@grep -q '^Axioms:$$' $@
	@if grep -Ev '^(Axioms:$$| |(PrimInt63|Uint63|PArray)\.[A-Za-z0-9_]+( :|$$))' $@; \
	  then echo 'The theorem rests on the assumptions above, which are not allowed.' >&2; exit 1; fi

$(WORK)/verified.cmx: theories/Extract.v $(PROOFS)
	$(COQC) -o Extract.vo $(abspath $<)
	cp $(addprefix "$$(ocamlfind query coq-core.kernel)"/,$(PRIMITIVES)) $(WORK)
	cd $(WORK) && $(OCAMLOPT) -w -a -c $(PRIMITIVES) verified.mli verified.ml

lint:
	@if grep -nwE 'Obj|Marshal|external|exit|unsafe_[a-z_]+' translator/*.ml; \
	  then echo 'The translator is not trusted, so it may not get round the types or end the program.' >&2; exit 1; fi
	@for file in $(SOURCES); do ocp-indent $$file | diff -u $$file - || exit 1; done
	@if grep -nE '^.{131}' $(SOURCES) theories/*.v; then echo 'These lines have more than 130 characters.' >&2; exit 1; fi
