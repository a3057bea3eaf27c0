% Writes one set in each of Octave's ways, into the working folder: octave write.m COUNT D
n = str2double(argv(){1});
d = str2double(argv(){2});
save_header_format_string("# Created by Octave");
[j, i] = meshgrid(1:d);
for m = 1:n
  C{m} = (mod(7 * m + 3 * i .* i + 5 * j + m * i .* j, 23) - 4) / 8 .* (mod(i + 2 * j, 4) != 0) + 0;
  named.(sprintf("A%d", m)) = C{m};
  years(m).A = C{m};
  years(m).label = sprintf("year\n# %d", m);
  years(m).year = 2000 + m;
end
A = cat(3, C{:});
S = cellfun(@sparse, C, "UniformOutput", false);
F = single(A);
count = n;
range = 1:7;
square = @(x) x * count;
nested.inner.sets = C;

function shown(file, text)
  out = fopen(file, "w");
  fputs(out, text);
  fclose(out);
end

save("octave-array.mat", "A");
save("octave-floats.mat", "F");
save("octave-cells.mat", "C");
save("octave-sparse.mat", "S");
save("octave-structs.mat", "years");
save("octave-nested.mat", "nested");
save("octave-variables.mat", "-struct", "named");
save("octave-workspace.mat", "count", "square", "range", "A");
save("-zip", "octave-zipped.mat", "C");
save("-v7", "octave-v7-sparse.mat", "S", "count");
save("-v6", "octave-v6-structs.mat", "years");
save("-v7", "octave-v7-nested.mat", "nested");
shown("octave-shown.txt", evalc("A"));
shown("octave-shown-cells.txt", evalc("C"));
