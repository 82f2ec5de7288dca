GO := scripts/go
LINT_VERSION := v2.15.0
LINT := bin/lint-$(LINT_VERSION)/golangci-lint

WINDOW_PACKAGES := gcc libc6-dev pkg-config libgl-dev libgl1-mesa-dri libx11-dev libxcursor-dev libxi-dev \
	libxinerama-dev libxrandr-dev libxxf86vm-dev
DIST_PACKAGES := git dpkg-dev xz-utils gcc-mingw-w64-x86-64
TEST_PACKAGES := xvfb xdotool prusa-slicer

HAS_DISPLAY := $(DISPLAY)$(WAYLAND_DISPLAY)$(filter Darwin,$(shell uname))

.PHONY: run build headless dist test api lint window-packages

# Opens the editor on an example; without a display, edits the example on the command line.
ifneq ($(HAS_DISPLAY),)
run: build
	bin/pushpull bracket
else
run: headless
	@mkdir -p out
	bin/pushpull-cli export bracket --push top=10 -o out/bracket.stl -o out/bracket.png
	@echo "There is no display, so the bracket was made 10 mm taller without the editor: see out/bracket.stl and out/bracket.png."
endif

build: window-packages
	CGO_ENABLED=1 $(GO) build -o bin/pushpull ./cmd/pushpull

# Every command but the window, as one static file.
headless:
	CGO_ENABLED=0 $(GO) build -o bin/pushpull-cli ./cmd/pushpull

# The release, into dist/. VERSION=1.2.0 names it; otherwise git does.
dist: window-packages
	@scripts/need $(DIST_PACKAGES)
	scripts/dist

# Adds new exported names to the record of what has been promised.
api:
	$(GO) test ./internal/promise -run TestExportedNames -record

test: window-packages
	@scripts/need $(TEST_PACKAGES)
	$(GO) test ./...

lint: window-packages $(LINT)
	@unformatted=$$("$$($(GO) env GOROOT)/bin/gofmt" -l .) && test -z "$$unformatted" || { echo "Run gofmt -w on: $$unformatted"; exit 1; }
	$(GO) vet ./...
	PATH="$$($(GO) env GOROOT)/bin:$$PATH" $(LINT) run --allow-parallel-runners

# Most of the linter is checks that are not in use, so only its busy parts are optimised, which builds faster.
$(LINT):
	GOBIN="$(CURDIR)/$(@D)" $(GO) install -ldflags='-s -w' -gcflags='all=-N -l -dwarf=false' -gcflags='std=' \
		-gcflags='golang.org/x/tools/...=-dwarf=false' -gcflags='honnef.co/...=-dwarf=false' \
		github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

window-packages:
	@scripts/need $(WINDOW_PACKAGES)
