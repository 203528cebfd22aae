\\ Times PARI/GP's Howell form or kernel. The environment gives JOB (howell or kernel), M, ROWS,
\\ COLUMNS, and MATRIX, a file with one entry on each line.
\\ Prints the CPU seconds, then the entries of the answer in hexadecimal, row by row.

{
  my([m, rows, columns] = [eval(getenv(name)) | name <- ["M", "ROWS", "COLUMNS"]]);
  my(entries = readvec(getenv("MATRIX")), is_howell = getenv("JOB") == "howell");
  my(a = matrix(rows, columns, i, j, entries[(i - 1) * columns + j]), modulus = 2^m);
  \\ PARI's Howell form is of columns, and starts from the last coordinate.
  if(is_howell, a = matrix(columns, rows, j, i, a[i, columns + 1 - j]));
  my(start = getabstime());
  my(answer = if(is_howell, matimagemod(a, modulus), matkermod(a, modulus)));
  printf("%.3f\n", (getabstime() - start) / 1000);
  forstep(i = #answer, 1, -1,
    foreach(if(is_howell, Vecrev(answer[, i]), answer[, i]), x, printf("%x\n", x % modulus)));
}
quit
