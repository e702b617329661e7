import std/[compilesettings, os, strutils]

proc change(path: string, edits: varargs[(string, string)]) =
  let module = path.lastPathPart
  let file = module & ".nim"
  var text = readFile(querySetting(libPath) / "pure" / path & ".nim").replace("\r", "")
  for (old, new) in edits:
    doAssert old in text, "This Nim has a different " & file
    text = text.replace(old, new)
  mkDir thisDir() / "patched"
  writeFile(thisDir() / "patched" / file, text)
  patchFile("stdlib", module, thisDir() / "patched" / module)

change "collections/hashcommon", ("proc slotsNeeded", """
proc isCrowded[T](t: T, hc, slot: int): bool {.inline.} =
  ((slot -% hc) and (t.dataLen - 1)) >= 256 and t.counter > t.dataLen div 3

proc slotsNeeded""")
change "collections/setimpl", ("if mustRehash(s):", "if mustRehash(s) or isCrowded(s, hc, -1 - index):")
change "collections/tableimpl", ("if mustRehash(t):\n", "if mustRehash(t) or isCrowded(t, hc, -1 - index):\n"),
  ("ctRawInsert(t, t.data, key, val)", """let hc = hash(key)
  var slot = hc and maxHash(t)
  while t.data[slot].val != 0: slot = nextTry(slot, maxHash(t))
  t.data[slot] = (key, val)
  if isCrowded(t, hc, slot): enlarge(t)""")
change "strtabs", ("rawInsert(t, t.data, key, val)", """let hc = myhash(t, key)
    var slot = hc and t.data.high
    while t.data[slot].hasValue: slot = nextTry(slot, t.data.high)
    t.data[slot] = (key, val, true)
    if ((slot -% hc) and t.data.high) >= 256 and t.counter > t.data.len div 3: enlarge(t)""")
