# Builds the libraries, and installs them with their header and a file for pkg-config:
#
#     make && sudo make install

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
CARGO ?= cargo

# A published crate is its own workspace.
workspace := $(if $(wildcard Cargo.toml.orig),.,../..)
# Where cargo leaves the libraries. It is not asked, as root seldom has cargo.
BUILT ?= $(or $(CARGO_TARGET_DIR),$(workspace)/target)/release
version := $(shell sed -n 's/^version = "\(.*\)"$$/\1/p' $(workspace)/Cargo.toml | head -n 1)

.PHONY: all install
.NOTPARALLEL:

all:
	$(CARGO) build --release --package cyclotome-c

install:
	@test -f "$(BUILT)/libcyclotome_c.a" || { echo "$(BUILT) has no library; run make first" >&2; exit 1; }
	install -d "$(DESTDIR)$(PREFIX)/include" "$(DESTDIR)$(LIBDIR)/pkgconfig"
	install -m 644 include/cyclotome.h "$(DESTDIR)$(PREFIX)/include"
	install -m 644 "$(BUILT)/libcyclotome_c.a" "$(DESTDIR)$(LIBDIR)"
	install -m 755 "$(BUILT)/libcyclotome_c.so" "$(DESTDIR)$(LIBDIR)"
	sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@VERSION@|$(version)|' \
		cyclotome.pc.in >"$(DESTDIR)$(LIBDIR)/pkgconfig/cyclotome.pc"
