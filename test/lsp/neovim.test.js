import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { documented, jsonLines, lacks, scratchFolder, withCommandOnPath } from '../support/product.js';

const HOVER_THEN_FIX = `
local function wait_for(what, condition)
  if not vim.wait(30000, condition, 20) then io.stderr:write('no ' .. what) vim.cmd('cquit') end
end
local source = vim.api.nvim_get_current_buf()
wait_for('finding', function() return #vim.diagnostic.get(source) == 1 end)

vim.api.nvim_win_set_cursor(0, { 1, 4 })
vim.lsp.buf.hover()
wait_for('hover', function() return #vim.api.nvim_list_wins() == 2 end)
vim.fn.writefile(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2]), 0, -1, false), 'hover.txt')

vim.ui.select = function(actions, _, choose) choose(actions[1]) end
vim.lsp.buf.code_action()
wait_for('fix', function() return #vim.diagnostic.get(source) == 0 end)
vim.cmd('wqall')
`;

test.skipIf(lacks('nvim'))('Neovim, set up as documented, shows the hover and applies a quick fix', () => {
  const folder = scratchFolder({ 'a.c': 'int slots[100] = {-1};\n', 'init.lua': documented('editors.md', 'Neovim'), 'drive.lua': HOVER_THEN_FIX });
  const args = ['--headless', '-n', '-i', 'NONE', '-u', 'init.lua', 'a.c', '-c', 'luafile drive.lua', '-c', 'cquit'];
  execFileSync('nvim', args, { cwd: folder.root, env: withCommandOnPath(folder), stdio: ['ignore', 'pipe', 'pipe'] });
  expect(folder.read('hover.txt')).toMatch(/400 B[^]*implicit zero/);
  expect(jsonLines(folder.run('show --json --bytes a.c').stdout)[0].arrays[0].bytes).toBe('ff'.repeat(400));
});
