# Publishes a release: the add-in, its pages and the browser sheet. docs/reference/deploying.md has the settings that it needs.
name: Pages

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

concurrency: pages

jobs:
  test:
    uses: ./.github/workflows/test.yml

  publish:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - name: Check that the tag is the package's version
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - id: pages
        uses: actions/configure-pages@v6
      # Not base_url, which starts with http: until a custom domain enforces HTTPS.
      - run: >-
          npm run site -- "https://$SITE/" --sheet --keep-published
          --publisher "$PUBLISHER" --support "$SUPPORT" ${ADD_IN_ID:+--id "$ADD_IN_ID"}
        env:
          SITE: ${{ steps.pages.outputs.host }}${{ steps.pages.outputs.base_path }}
          PUBLISHER: ${{ vars.PUBLISHER || github.repository_owner }}
          SUPPORT: ${{ vars.SUPPORT_URL || format('{0}/{1}/issues', github.server_url, github.repository) }}
          ADD_IN_ID: ${{ vars.ADD_IN_ID }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site
      - id: deployment
        uses: actions/deploy-pages@v5
