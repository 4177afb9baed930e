# Reads a block with U1, then loads a picture and sprites with BLOAD and BVLOAD.
# With no disk image, drive 8 shows this folder. Any key ends the program.
#linestep 10

# The VIC's bank 1 holds sprites at $5800, the screen at $5c00 and the bitmap at $6000.
poke 56,88:clr
vic=53248:shapes=24568
poke vic+32,0:poke vic+33,0:print "{clr}{down}{yellow} sunset{down}{light blue}"
gosub ReadDiskName
print " from the disk ";name$;"{down}"

print " loading the sprites":bvload "sprites.bin",8,1,6144
print " loading the picture":bvload "bitmap.bin",8,1,8192
print " loading its colours":bvload "screen.bin",8,1,7168
poke vic+17,11:bload "colors.bin",8,0,55296

poke 56576,peek(56576) and 252 or 2
poke vic+24,120:poke vic+22,216:poke vic+17,59
gosub PlaceSprites

Animate:
  t=t+1
  poke vic+1,84+6*sin(t/9):poke vic+3,112+4*sin(t/7)
  poke vic+4,(170+t/3) and 255
  poke shapes+3,98+(t and 2)/2:poke shapes+4,99-(t and 2)/2
  get k$:if k$="" then Animate

poke vic+21,0:poke vic+17,27:poke vic+22,200:poke vic+24,21
poke 56576,peek(56576) or 3:poke 56,160:print "{clr}";
end

# Track 18, sector 0 has the disk's name from byte 144, padded with shifted spaces.
ReadDiskName:
  open 15,8,15:open 2,8,2,"#"
  print#15,"u1";2;0;18;0
  print#15,"b-p";2;144
  for i=1 to 16
    get#2,c$:if c$<>chr$(160) then name$=name$+c$
  next
  close 2:close 15
  return

PlaceSprites:
  for i=0 to 4
    read s,x,y,c
    poke shapes+i,96+s:poke vic+2*i,x and 255:poke vic+2*i+1,y:poke vic+39+i,c
  next
  poke vic+16,2:poke vic+28,3:poke vic+37,0:poke vic+38,1
  poke vic+23,1:poke vic+29,1:poke vic+21,31
  return

# Shape, x, y and colour: two balloons, a boat and two gulls.
data 0,84,84,2, 0,280,112,14, 1,170,176,0, 2,190,140,0, 3,214,148,0
