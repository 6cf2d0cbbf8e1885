# Tests on each system itself, and attaches the packages to a tag's release.
name: ci

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

env:
  PD_VERSION: 0.55-2
  PDLIBBUILDER_DIR: ${{ github.workspace }}/build/pd-lib-builder

jobs:
  ubuntu:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      # With CI set, the tests would demand the Pds of Debian 12.
      - run: env -u CI -u PDLIBBUILDER_DIR make test

  packages:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: mamba-org/setup-micromamba@v3
      - run: make release
      - uses: actions/upload-artifact@v7
        with:
          name: packages
          path: build/packages/

  native:
    needs: packages
    strategy:
      fail-fast: false
      # No Intel Mac: Homebrew has no bottles for it, and the release waits for these jobs.
      matrix:
        include:
          - { os: macos-15, shell: bash, tag: Darwin }
          - { os: windows-2022, shell: "msys2 {0}", tag: Windows }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: ${{ matrix.shell }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/checkout@v6
        with:
          repository: pure-data/pd-lib-builder
          ref: v0.6.0
          path: build/pd-lib-builder
      - uses: actions/download-artifact@v8
        with:
          name: packages
          path: build/packages

      - if: runner.os == 'Windows'
        uses: msys2/setup-msys2@v2
        with:
          msystem: ucrt64
          install: git make
          pacboy: gcc:p cmake:p ninja:p gtest:p python-numpy:p python-pytest:p
      - if: runner.os == 'macOS'
        run: |
          brew install googletest autoconf automake libtool
          python3 -m venv build/python
          build/python/bin/pip install numpy pytest
          echo "$PWD/build/python/bin" >>"$GITHUB_PATH"

      - name: Fetch the sources of Pd
        uses: actions/checkout@v6
        with:
          repository: pure-data/pure-data
          ref: ${{ env.PD_VERSION }}
          path: build/hosts/pd-source
      - name: Build a Pd with no sound
        run: |
          if [ "$RUNNER_OS" = Windows ]; then
            make -j4 -f mk/foreign_pds.mk build/hosts/pd-windows-32/bin/pd.com
            mkdir -p build/pd
            cp -R build/hosts/pd-windows-32/bin build/pd/
          else
            prefix=$PWD/build/pd
            cd build/hosts/pd-source
            ./autogen.sh
            ./configure --prefix="$prefix" --disable-portaudio --disable-portmidi --disable-locales
            make -j4 install
          fi

      - name: Build with make and with CMake, and run the unit tests
        run: |
          header=$PWD/build/hosts/pd-source/src
          options=(PDLIBBUILDER_DIR=build/pd-lib-builder PDINCLUDEDIR="$header")
          if [ "$RUNNER_OS" = Windows ]; then
            options+=(CC=gcc PDBINDIR="$PWD/build/pd/bin")
          else
            options+=(arch="arm64 x86_64")
          fi
          make -j4 install PDLIBDIR=build/lib "${options[@]}"
          cmake -S . -B build/cmake -DFIRSTORDER_TESTS=ON -DPD_INCLUDE_DIR="$header" \
            -DPD_LIBRARY_32="$PWD/build/pd/bin/pd.dll"
          cmake --build build/cmake -j4
          cmake --install build/cmake --prefix build/cmake-prefix
          ctest --test-dir build/cmake --output-on-failure

      - name: Run the Pd tests, on those builds and on the package
        env:
          TAG: ${{ matrix.tag }}
        run: |
          unset CI
          export PATH=$PWD/build/pd/bin:$PATH
          python -m pytest tests/pd -m 'not slow'
          python -m zipfile -e build/packages/*"$TAG"*.dek build/packaged
          FIRSTORDER_LIBRARY=build/packaged python -m pytest tests/pd -m 'not slow'

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [ubuntu, native]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: packages
          path: packages
      # GitHub renames a file with brackets in its name, and deken reads those, so they go in a zip.
      - env:
          GH_TOKEN: ${{ github.token }}
        run: |
          mkdir assets
          for package in packages/*.dek; do
            platform=$(sed -E 's/^[^(]*\(([^)]*)\).*/\1/; s/-32$//; s/^Darwin.*/macOS/' <<<"$package")
            zip -j -nw "assets/firstorder-$GITHUB_REF_NAME-$platform.zip" "$package"{,.sha256,.txt}
          done
          gh release create "$GITHUB_REF_NAME" assets/* --repo "$GITHUB_REPOSITORY" --generate-notes
