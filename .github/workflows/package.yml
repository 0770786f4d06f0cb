# Builds the .vsix and the tarball of a tag, and keeps them with the run. It publishes nothing.
# Checked with actionlint. It has not run: see docs/tested.md.
name: Package

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  package:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 22 }
      - name: The tag names the version in package.json
        run: |
          version="v$(node --print 'require("./package.json").version')"
          if [ "$GITHUB_REF_NAME" != "$version" ]; then
            echo "::error::The tag is $GITHUB_REF_NAME, but package.json says $version."
            exit 1
          fi
      - run: npm ci
      - run: npm run package -- "packwright-${GITHUB_REF_NAME#v}.vsix"
        env:
          # For the pictures and links of the extension's page.
          PACKWRIGHT_REPOSITORY: ${{ github.server_url }}/${{ github.repository }}
      - run: npm pack
      - uses: actions/upload-artifact@v6
        with:
          name: packwright-${{ github.ref_name }}
          path: |
            packwright-*.vsix
            packwright-*.tgz
          if-no-files-found: error
