name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

jobs:
  # Roots of Debian need mounts, so the containers are privileged.
  linux:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --privileged
    strategy:
      fail-fast: false
      matrix:
        command: [.ci/run, scripts/test --gimp3.2, scripts/test --wine]
    steps:
      - uses: actions/checkout@v4
      - run: bash ${{ matrix.command }}

  packages:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --privileged
    steps:
      - uses: actions/checkout@v4
      - run: scripts/package --all
      - run: scripts/test --packages
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: build/package

  msys2:
    runs-on: windows-latest
    defaults:
      run:
        shell: msys2 {0}
    steps:
      - run: git config --global core.autocrlf false
        shell: bash
      - uses: actions/checkout@v4
      - uses: msys2/setup-msys2@v2
        with:
          msystem: CLANG64
          install: make
          pacboy: autotools:p cc:p gettext-tools:p pkgconf:p gimp:p libvips:p libxml2:p gexiv2:p
      - run: autoreconf --install && ./configure && make -j4 && make check

  macos:
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - run: brew install autoconf automake libtool gettext make pkgconf gegl gexiv2 libdeflate libxml2 vips
      - run: |
          autoreconf --install
          ./configure CPPFLAGS="-I$(brew --prefix)/include" LDFLAGS="-L$(brew --prefix)/lib"
          gmake -j4
          gmake check

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [linux, packages]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: packages
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" ./*
        env:
          GH_TOKEN: ${{ github.token }}
