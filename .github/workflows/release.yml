name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        include:
          - { os: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc, suffix: .exe }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95 --profile minimal --target ${{ matrix.target }}
      - run: cargo +1.95 build --release --locked --target ${{ matrix.target }}
      - name: Try the binary, and pack it
        run: |
          ifcpass=target/${{ matrix.target }}/release/ifcpass${{ matrix.suffix }}
          "$ifcpass" convert fixtures/building.ifc --db fixtures/materials.json --min-known-mass 90% --format summary
          name=ifcpass-$GITHUB_REF_NAME-${{ matrix.target }}
          mkdir -p "$name/completions" dist
          cp -r "$ifcpass" README.md LICENSE docs schemas "$name"
          "$ifcpass" man > "$name/ifcpass.1"
          for shell in bash zsh fish powershell; do
            "$ifcpass" completions $shell > "$name/completions/ifcpass.$shell"
          done
          if [ "$RUNNER_OS" = Windows ]; then 7z a "dist/$name.zip" "$name"; else tar czf "dist/$name.tar.gz" "$name"; fi
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist/*

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum ifcpass-* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" ifcpass-* SHA256SUMS --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
