\\ Run as `gp FILE`, this statement is alone on the stack, and GP has no results yet.
is_script = getstack() == sizebyte(self()) && iferr(%#; 0, e, 1);
\\ Then any error is fatal, and the stack may grow. At the prompt that would abandon the file.
if (is_script, default(recover, 0); default(debugmem, 0); default(parisizemax, 2^31));
\\ `input` runs the rest of the file, and unlike GP itself it fails if that ends too soon.
while (is_script, input());
