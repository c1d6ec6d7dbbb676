import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { CHROMIUM, launch, painted, visit } from '../support/browser.js';
import { folderWith, svgwire } from '../support/command.js';
import { fixture } from '../support/drawings.js';
import { describeWith } from '../support/programs.js';

describeWith('chromium', [CHROMIUM, '--version'], () => {
  test.each(['--heal', '--auto'])('the report with %s shows before and after', async (flag) => {
    const cwd = folderWith({ 'a.svg': fixture('messy') });
    svgwire(['check', 'a.svg', flag, '-o', 'r.html'], { cwd });
    const browser = await launch();
    onTestFinished(() => browser.close());
    const { page, errors } = await visit(browser, pathToFileURL(join(cwd, 'r.html')).href);
    const shownBy = async (name) => {
      await page.getByRole('button', { name, exact: true }).click();
      await painted(page);
      return page.locator('aside').innerText();
    };
    // The fixture has five loose pieces, and a hole that is drawn twice.
    expect(await shownBy('Before healing')).toMatch(/4 errors[^]*2 closed, 5 open/);
    expect(await shownBy('After')).toMatch(/No findings[^]*2 closed, 0 open[^]*closed 2 gaps/);
    expect(errors).toEqual([]);
  });
});
