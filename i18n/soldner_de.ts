<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="de">
  <context>
    <name>Soldner</name>
    <message>
      <source>{value} is not an angle.</source>
      <translation>{value} ist kein Winkel.</translation>
    </message>
    <message>
      <source>Seconds take 0 to {most} decimals.</source>
      <translation>Sekunden können 0 bis {most} Nachkommastellen haben.</translation>
    </message>
    <message>
      <source>Rotation and scale need at least two different points.</source>
      <translation>Drehung und Maßstab brauchen mindestens zwei verschiedene Punkte.</translation>
    </message>
    <message>
      <source>There is no usable control point.</source>
      <translation>Es gibt keinen brauchbaren Passpunkt.</translation>
    </message>
    <message>
      <source>The points ask for a shift of {shift} m, a rotation of {turn}° and a scale of {scale}, which is no calibration. Check for swapped axes, a wrong sign, a wrong unit or the wrong system.</source>
      <translation>Die Punkte verlangen eine Verschiebung um {shift} m, eine Drehung um {turn}° und den Maßstab {scale}; das ist keine Kalibrierung. Prüfen Sie auf vertauschte Achsen, ein falsches Vorzeichen, eine falsche Einheit oder das falsche System.</translation>
    </message>
    <message>
      <source>{key} must hold whole millimetres, of 5 km at most.</source>
      <translation>{key} muss ganze Millimeter enthalten, höchstens 5 km.</translation>
    </message>
    <message>
      <source>Bavaria, origin only</source>
      <translation>Bayern, nur Nullpunkt</translation>
    </message>
    <message>
      <source>Munich, north tower of the Frauenkirche (SpatiaLite SRID 187941)</source>
      <translation>München, Nordturm der Frauenkirche (SpatiaLite SRID 187941)</translation>
    </message>
    <message>
      <source>Bavaria</source>
      <translation>Bayern</translation>
    </message>
    <message>
      <source>Palatinate</source>
      <translation>Pfalz</translation>
    </message>
    <message>
      <source>Mannheim, old observatory, fitted to Baden's published sheet corners</source>
      <translation>Mannheim, alte Sternwarte, an Badens veröffentlichte Blattecken angepasst</translation>
    </message>
    <message>
      <source>Württemberg</source>
      <translation>Württemberg</translation>
    </message>
    <message>
      <source>Tübingen, castle observatory, fitted to published sheet corners</source>
      <translation>Tübingen, Sternwarte im Schloss, an veröffentlichte Blattecken angepasst</translation>
    </message>
    <message>
      <source>Baden</source>
      <translation>Baden</translation>
    </message>
    <message>
      <source>Berlin</source>
      <translation>Berlin</translation>
    </message>
    <message>
      <source>Müggelberg, with the false origin of EPSG:3068</source>
      <translation>Müggelberg, mit den Zuschlägen von EPSG:3068</translation>
    </message>
    <message>
      <source>SpatiaLite 5.0.1, SRIDs 187901 to 187940; confirmed by a second source</source>
      <translation>SpatiaLite 5.0.1, SRID 187901 bis 187940; durch eine zweite Quelle bestätigt</translation>
    </message>
    <message>
      <source>SpatiaLite 5.0.1, SRIDs 187901 to 187940; no second source</source>
      <translation>SpatiaLite 5.0.1, SRID 187901 bis 187940; keine zweite Quelle</translation>
    </message>
    <message>
      <source>Prussia</source>
      <translation>Preußen</translation>
    </message>
    <message>
      <source>{value} is not a built-in system. Use Bavaria, Palatinate, Württemberg, Baden, Berlin, Prussia 1 to Prussia 40, or “Bavaria, origin only”.</source>
      <translation>{value} ist kein eingebautes System. Verwenden Sie Bayern, Pfalz, Württemberg, Baden, Berlin, Preußen 1 bis Preußen 40 oder „Bayern, nur Nullpunkt“.</translation>
    </message>
    <message>
      <source>In {key}, “north_mm” and “east_mm” must be tables of the same size, with 3 to {most} rows and columns.</source>
      <translation>In {key} müssen „north_mm“ und „east_mm“ gleich große Tabellen mit 3 bis {most} Zeilen und Spalten sein.</translation>
    </message>
    <message>
      <source>In {key}, the outermost values must be zero, and neighbouring ones may differ by a twentieth of “step_m” at most.</source>
      <translation>In {key} müssen die äußersten Werte null sein, und benachbarte dürfen sich höchstens um ein Zwanzigstel von „step_m“ unterscheiden.</translation>
    </message>
    <message>
      <source>one line of text</source>
      <translation>eine Zeile Text</translation>
    </message>
    <message>
      <source>a number</source>
      <translation>eine Zahl</translation>
    </message>
    <message>
      <source>an object in braces</source>
      <translation>ein Objekt in geschweiften Klammern</translation>
    </message>
    <message>
      <source>a list in square brackets</source>
      <translation>eine Liste in eckigen Klammern</translation>
    </message>
    <message>
      <source>{key} must be {kind}, not {value}.</source>
      <translation>{key} muss {kind} sein, nicht {value}.</translation>
    </message>
    <message>
      <source>The key {key} is unknown. The keys are: {keys}.</source>
      <translation>Der Schlüssel {key} ist unbekannt. Die Schlüssel sind: {keys}.</translation>
    </message>
    <message>
      <source>The key {key} is missing.</source>
      <translation>Der Schlüssel {key} fehlt.</translation>
    </message>
    <message>
      <source>{key} must be between {lowest} and {highest}, not {value}.</source>
      <translation>{key} muss zwischen {lowest} und {highest} liegen, ist aber {value}.</translation>
    </message>
    <message>
      <source>abscissa and ordinate swapped</source>
      <translation>Abszisse und Ordinate vertauscht</translation>
    </message>
    <message>
      <source>the abscissa's sign reversed</source>
      <translation>Vorzeichen der Abszisse umgekehrt</translation>
    </message>
    <message>
      <source>the ordinate's sign reversed</source>
      <translation>Vorzeichen der Ordinate umgekehrt</translation>
    </message>
    <message>
      <source>Points far outside the region of the system {system}: {count}. Check for swapped axes, a wrong sign, a wrong unit or the wrong system.</source>
      <translation>Punkte weit außerhalb des Gebiets des Systems {system}: {count}. Prüfen Sie auf vertauschte Achsen, ein falsches Vorzeichen, eine falsche Einheit oder das falsche System.</translation>
    </message>
    <message>
      <source>latitude and longitude swapped</source>
      <translation>Breite und Länge vertauscht</translation>
    </message>
    <message>
      <source>the unit {unit}</source>
      <translation>Einheit {unit}</translation>
    </message>
    <message>
      <source>the system {system}</source>
      <translation>System {system}</translation>
    </message>
    <message>
      <source>They would fit with: {causes}.</source>
      <translation>Passen würde: {causes}.</translation>
    </message>
    <message>
      <source>The key {key} needs format 2. Set “format” to 2.</source>
      <translation>Der Schlüssel {key} verlangt Format 2. Setzen Sie „format“ auf 2.</translation>
    </message>
    <message>
      <source>“format” is {value}, but this version reads formats 1 and 2. Update the plugin.</source>
      <translation>„format“ ist {value}, aber diese Version liest die Formate 1 und 2. Aktualisieren Sie die Erweiterung.</translation>
    </message>
    <message>
      <source>The key {key} stands twice.</source>
      <translation>Der Schlüssel {key} kommt zweimal vor.</translation>
    </message>
    <message>
      <source>It is not valid JSON: {reason}.</source>
      <translation>Sie ist kein gültiges JSON: {reason}.</translation>
    </message>
    <message>
      <source>The system file {path} cannot be used. {reason}</source>
      <translation>Die Systemdatei {path} ist nicht verwendbar. {reason}</translation>
    </message>
    <message>
      <source>An axis sign must be 1 or -1.</source>
      <translation>Das Vorzeichen einer Achse muss 1 oder -1 sein.</translation>
    </message>
    <message>
      <source>“sheet_height_m” needs the sheet's width, “sheet_side_m”.</source>
      <translation>„sheet_height_m“ braucht die Breite des Blattes, „sheet_side_m“.</translation>
    </message>
    <message>
      <source>A system can hold {most} smooth corrections at most. Calibrate a built-in system with all the points together.</source>
      <translation>Ein System fasst höchstens {most} glatte Korrekturen. Kalibrieren Sie ein eingebautes System mit allen Punkten zugleich.</translation>
    </message>
    <message>
      <source>The semi-major axis must be 1 km to 100 000 km in metres, not {value}.</source>
      <translation>Die große Halbachse muss, in Metern angegeben, 1 km bis 100 000 km betragen, nicht {value}.</translation>
    </message>
    <message>
      <source>The inverse flattening must be 0 for a sphere, or at least 100, not {value}.</source>
      <translation>Der Kehrwert der Abplattung muss 0 (Kugel) oder mindestens 100 sein, nicht {value}.</translation>
    </message>
    <message>
      <source>Bessel (Jordan § 105)</source>
      <translation>Bessel (Jordan § 105)</translation>
    </message>
    <message>
      <source>pyproj (Karney)</source>
      <translation>pyproj (Karney)</translation>
    </message>
    <message>
      <source>Soldner's series</source>
      <translation>Soldners Reihe</translation>
    </message>
    <message>
      <source>Soldner's closed form</source>
      <translation>Soldners geschlossene Form</translation>
    </message>
    <message>
      <source>Soldner's working form</source>
      <translation>Soldners Gebrauchsformeln</translation>
    </message>
    <message>
      <source>Frischauf's series</source>
      <translation>Frischaufs Reihe</translation>
    </message>
    <message>
      <source>Jordan's spherical series (§ 64)</source>
      <translation>Jordans sphärische Reihe (§ 64)</translation>
    </message>
    <message>
      <source>The order must be 1 to 6, not {value}.</source>
      <translation>Die Ordnung muss 1 bis 6 sein, nicht {value}.</translation>
    </message>
    <message>
      <source>{value} is none of these: {choices}.</source>
      <translation>{value} gehört nicht zu diesen Möglichkeiten: {choices}.</translation>
    </message>
    <message>
      <source>“{text}”</source>
      <translation>„{text}“</translation>
    </message>
    <message>
      <source>0.5</source>
      <translation>0,5</translation>
    </message>
    <message>
      <source>There is no usable angle, direction or distance.</source>
      <translation>Es gibt keinen brauchbaren Winkel, keine Richtung und keine Strecke.</translation>
    </message>
    <message>
      <source>The net has more than the limit of {limit} stations.</source>
      <translation>Das Netz hat mehr als die zulässigen {limit} Standpunkte.</translation>
    </message>
    <message>
      <source>The net is under-determined: it needs two known points, or one and a base with its direction. Its stations are {stations}; known among them: {known}.</source>
      <translation>Das Netz ist unterbestimmt: Es braucht zwei Festpunkte oder einen Festpunkt und eine Basis mit ihrer Richtung. Seine Punkte sind {stations}; davon bekannt: {known}.</translation>
    </message>
    <message>
      <source>The net is disconnected: no observation ties {stations} to a known point. Check the spelling of the names.</source>
      <translation>Das Netz hängt nicht zusammen: Keine Beobachtung verbindet {stations} mit einem Festpunkt. Prüfen Sie die Schreibweise der Namen.</translation>
    </message>
    <message>
      <source>The known points {stations} have the same coordinates.</source>
      <translation>Die Festpunkte {stations} haben dieselben Koordinaten.</translation>
    </message>
    <message>
      <source>At {stations}, one set reads the same targets in different directions. If the circle was turned, or the telescope reversed, number the sets in a column “set”.</source>
      <translation>Auf {stations} liest ein Satz dieselben Ziele in verschiedenen Richtungen. Wurde der Teilkreis verstellt oder das Fernrohr durchgeschlagen, nummerieren Sie die Sätze in einer Spalte „Satz“.</translation>
    </message>
    <message>
      <source>The net has more than the limit of {limit} triangles.</source>
      <translation>Das Netz hat mehr als die zulässigen {limit} Dreiecke.</translation>
    </message>
    <message>
      <source>The net is under-determined: the observations leave {stations} loose. Add observations there, or known points.</source>
      <translation>Das Netz ist unterbestimmt: Die Beobachtungen legen {stations} nicht fest. Ergänzen Sie dort Beobachtungen oder Festpunkte.</translation>
    </message>
    <message>
      <source>The net is under-determined at {stations}: the lines that should fix a point run together, as in a resection on the circle through its targets. Add an observation across them.</source>
      <translation>Das Netz ist bei {stations} unterbestimmt: Die Linien, die einen Punkt festlegen sollen, fallen zusammen, wie beim Rückwärtsschnitt auf dem gefährlichen Kreis. Ergänzen Sie eine Beobachtung quer dazu.</translation>
    </message>
    <message>
      <source>The observations fit more than one position of {stations}, such as a mirror image. Give rough coordinates for these in the table of approximate points (APPROXIMATE), or add an observation that decides.</source>
      <translation>Die Beobachtungen passen zu mehr als einer Lage von {stations}, etwa zum Spiegelbild. Geben Sie dafür grobe Koordinaten in der Tabelle der Näherungspunkte (APPROXIMATE) an, oder ergänzen Sie eine Beobachtung, die entscheidet.</translation>
    </message>
    <message>
      <source>No first coordinates were found for {stations}. Check their observations, or give rough coordinates for some of them in the table of approximate points (APPROXIMATE).</source>
      <translation>Für {stations} wurden keine Näherungskoordinaten gefunden. Prüfen Sie deren Beobachtungen, oder geben Sie für einige davon grobe Koordinaten in der Tabelle der Näherungspunkte (APPROXIMATE) an.</translation>
    </message>
    <message>
      <source>The adjustment does not settle. The observations contradict each other most at {stations}: check them, the units, and that angles run clockwise from left to right. If all is right, give rough coordinates of the new points (APPROXIMATE).</source>
      <translation>Die Ausgleichung konvergiert nicht. Die Beobachtungen widersprechen sich am stärksten bei {stations}: Prüfen Sie diese, die Einheiten, und ob die Winkel im Uhrzeigersinn von links nach rechts zählen. Stimmt alles, geben Sie grobe Koordinaten der Neupunkte an (APPROXIMATE).</translation>
    </message>
    <message>
      <source>The angles seem to be in gon: set the unit of angles (ANGLE_UNIT) to gon.</source>
      <translation>Die Winkel scheinen in Gon angegeben zu sein: Stellen Sie die Winkeleinheit (ANGLE_UNIT) auf Gon.</translation>
    </message>
    <message>
      <source>The angles seem to be in degrees: check the unit of angles (ANGLE_UNIT).</source>
      <translation>Die Winkel scheinen in Grad angegeben zu sein: Prüfen Sie die Winkeleinheit (ANGLE_UNIT).</translation>
    </message>
    <message>
      <source>The angles seem to be packed as DDD.MMSS: set the unit of angles (ANGLE_UNIT).</source>
      <translation>Die Winkel scheinen als GGG.MMSS gepackt zu sein: Stellen Sie die Winkeleinheit (ANGLE_UNIT) ein.</translation>
    </message>
    <message>
      <source>The mirror image fits: the angles seem to run anticlockwise, or abscissa and ordinate are swapped, or one has the other sign. For north and east, set NORTH_EAST.</source>
      <translation>Das Spiegelbild passt: Die Winkel scheinen gegen den Uhrzeigersinn zu zählen, oder Abszisse und Ordinate sind vertauscht, oder eine hat das andere Vorzeichen. Setzen Sie für Nord und Ost NORTH_EAST.</translation>
    </message>
    <message>
      <source>The direction angles seem to count from the other zero (DIRECTION_FROM).</source>
      <translation>Die Richtungswinkel scheinen von der anderen Nullrichtung zu zählen (DIRECTION_FROM).</translation>
    </message>
    <message>
      <source>START_DIRECTION seems to be reversed: it points away from the start.</source>
      <translation>START_DIRECTION scheint umgekehrt zu sein: Sie zeigt vom Anfangspunkt weg.</translation>
    </message>
    <message>
      <source>The distances seem to be in another unit than the coordinates: {unit}.</source>
      <translation>Die Strecken scheinen eine andere Einheit als die Koordinaten zu haben: {unit}.</translation>
    </message>
    <message>
      <source>The coordinates seem to be in another unit than the distances: {unit}.</source>
      <translation>Die Koordinaten scheinen eine andere Einheit als die Strecken zu haben: {unit}.</translation>
    </message>
    <message>
      <source>Angles reach {largest:.4f}, past a full circle.</source>
      <translation>Winkel reichen bis {largest:.4f}, über den Vollkreis hinaus.</translation>
    </message>
    <message>
      <source>The angles of the triangles sum to {total}°, not 180°.</source>
      <translation>Die Winkelsumme der Dreiecke ist {total}° statt 180°.</translation>
    </message>
    <message>
      <source>The letter after the sheet's number in {value} may be a quarter, or belong to the words that follow. Check that the sheet is {sheet}.</source>
      <translation>Der Buchstabe nach der Blattnummer in {value} kann ein Viertelblatt bezeichnen oder zu den folgenden Wörtern gehören. Prüfen Sie, ob es das Blatt {sheet} ist.</translation>
    </message>
    <message>
      <source>{value} names more than the limit of {limit} sheets.</source>
      <translation>{value} nennt mehr als die zulässigen {limit} Blätter.</translation>
    </message>
    <message>
      <source>In {value}, what follows the sheet name may be another sheet or a finer division. Write each name in full.</source>
      <translation>Was in {value} auf den Blattnamen folgt, kann ein weiteres Blatt oder eine feinere Teilung sein. Schreiben Sie jeden Namen aus.</translation>
    </message>
    <message>
      <source>Baden's sheets have no quarters. Ask for whole sheets.</source>
      <translation>Badens Blätter haben keine Viertel. Wählen Sie ganze Blätter.</translation>
    </message>
    <message>
      <source>The system {system} has no sheet grid. Choose Bavaria, the Palatinate, Württemberg or Baden, or a system file with a sheet size.</source>
      <translation>Das System {system} hat keinen Blattschnitt. Wählen Sie Bayern, die Pfalz, Württemberg oder Baden oder eine Systemdatei mit einer Blattgröße.</translation>
    </message>
    <message>
      <source>The system {system} has no sheet {sheet}. Check the name and the system.</source>
      <translation>Das System {system} hat kein Blatt {sheet}. Prüfen Sie den Namen und das System.</translation>
    </message>
    <message>
      <source>{value} is longer than {most} characters.</source>
      <translation>{value} ist länger als {most} Zeichen.</translation>
    </message>
    <message>
      <source>In {value}, tier and number are not apart, and could be split in more than one way. Write them like NO 15-15, or choose the system Württemberg, which packs its names.</source>
      <translation>In {value} sind Schicht und Nummer nicht getrennt und ließen sich verschieden aufteilen. Schreiben Sie sie wie NO 15-15, oder wählen Sie das System Württemberg, das seine Namen zusammenschreibt.</translation>
    </message>
    <message>
      <source>The value is empty.</source>
      <translation>Der Wert ist leer.</translation>
    </message>
    <message>
      <source>{value} is written like a sheet of Baden. Choose that system for it.</source>
      <translation>{value} ist wie ein badisches Blatt geschrieben. Wählen Sie dafür das System Baden.</translation>
    </message>
    <message>
      <source>{value} is stored as a number, so it may be any of the sheets {sheets}. Keep Baden's sheet names as text.</source>
      <translation>{value} ist als Zahl gespeichert und kann daher jedes der Blätter {sheets} sein. Speichern Sie badische Blattnamen als Text.</translation>
    </message>
    <message>
      <source>{value} names more than one sheet: {sheets}.</source>
      <translation>{value} nennt mehr als ein Blatt: {sheets}.</translation>
    </message>
    <message>
      <source>{value} is not the name of a sheet of Baden: give a number from 1 to 252, a point and a number from 1 to 175, such as 239.30.</source>
      <translation>{value} ist kein badischer Blattname: Geben Sie eine Zahl von 1 bis 252, einen Punkt und eine Zahl von 1 bis 175 an, etwa 239.30.</translation>
    </message>
    <message>
      <source>{value} is not a sheet name: give the region (NW, NO, SW, SO), then tier and number from 1 to 999, such as NW 10-3 or S.W. X. 41.</source>
      <translation>{value} ist kein Blattname: Geben Sie die Region (NW, NO, SW, SO) an, dann Schicht und Nummer von 1 bis 999, etwa NW 10-3 oder S.W. X. 41.</translation>
    </message>
    <message>
      <source>“No” in {value} may mean “number” and not north-east. Check that the sheet is {sheet}; written “NO”, it is taken as the region.</source>
      <translation>„No“ in {value} kann „Nummer“ statt Nordost bedeuten. Prüfen Sie, ob es das Blatt {sheet} ist; „NO“ geschrieben gilt es als die Region.</translation>
    </message>
    <message>
      <source>What looks like a sheet name in {value} may be a date, a time or an ordinary word. Check that the sheet is {sheet}.</source>
      <translation>Was in {value} wie ein Blattname aussieht, kann ein Datum, eine Uhrzeit oder ein gewöhnliches Wort sein. Prüfen Sie, ob es das Blatt {sheet} ist.</translation>
    </message>
    <message>
      <source>The two numbers in {value} may be no sheet name. Check that the sheet is {sheet}; written with a point, they are taken as one.</source>
      <translation>Die beiden Zahlen in {value} sind vielleicht kein Blattname. Prüfen Sie, ob es das Blatt {sheet} ist; mit einem Punkt geschrieben gelten sie als Name.</translation>
    </message>
    <message>
      <source>The column {column} may hold slope distances or standard errors, and its values fit neither. Choose it as one of them under Advanced, or rename it.</source>
      <translation>Die Spalte {column} kann Schrägstrecken oder mittlere Fehler enthalten, und ihre Werte passen zu beidem nicht. Wählen Sie sie unter den fortgeschrittenen Parametern als eines von beiden, oder benennen Sie sie um.</translation>
    </message>
    <message>
      <source>{value} is neither face I nor face II.</source>
      <translation>{value} ist weder Lage I noch Lage II.</translation>
    </message>
    <message>
      <source>{value} has 60 or more minutes or seconds.</source>
      <translation>{value} hat 60 oder mehr Minuten oder Sekunden.</translation>
    </message>
    <message>
      <source>{value} may be gon or degrees. Write gon or °, or set the unit of angles.</source>
      <translation>{value} kann Gon oder Grad bedeuten. Schreiben Sie gon oder °, oder wählen Sie die Winkeleinheit.</translation>
    </message>
    <message>
      <source>{value} is a date. If a spreadsheet has made it of an angle, type the angle with ° and ′.</source>
      <translation>{value} ist ein Datum. Falls die Tabellenkalkulation es aus einem Winkel gemacht hat, schreiben Sie den Winkel mit ° und ′.</translation>
    </message>
    <message>
      <source>{value} has both a sign and a compass letter.</source>
      <translation>{value} hat sowohl ein Vorzeichen als auch eine Himmelsrichtung.</translation>
    </message>
    <message>
      <source>{value} is not a quadrant bearing such as N 45° E.</source>
      <translation>{value} ist keine Quadrantenrichtung wie N 45° O.</translation>
    </message>
    <message>
      <source>{value} is too large for an angle.</source>
      <translation>{value} ist zu groß für einen Winkel.</translation>
    </message>
    <message>
      <source>The column {column} stays text: {cause}</source>
      <translation>Die Spalte {column} bleibt Text: {cause}</translation>
    </message>
    <message>
      <source>The file {path} is larger than the limit of {size} MB.</source>
      <translation>Die Datei {path} ist größer als die zulässigen {size} MB.</translation>
    </message>
    <message>
      <source>Line {line} of the file is not text in {encoding}. Save it as UTF-8.</source>
      <translation>Zeile {line} der Datei ist kein Text in {encoding}. Speichern Sie die Datei als UTF-8.</translation>
    </message>
    <message>
      <source>{value} is not a known encoding.</source>
      <translation>{value} ist keine bekannte Zeichenkodierung.</translation>
    </message>
    <message>
      <source>The file {path} cannot be read: {reason}.</source>
      <translation>Die Datei {path} kann nicht gelesen werden: {reason}.</translation>
    </message>
    <message>
      <source>Several columns could be {name}: {columns}. Choose one, or rename the others.</source>
      <translation>Für {name} kommen mehrere Spalten in Frage: {columns}. Wählen Sie eine, oder benennen Sie die anderen um.</translation>
    </message>
    <message>
      <source>Rute</source>
      <translation>Rute</translation>
    </message>
    <message>
      <source>Fuß</source>
      <translation>Fuß</translation>
    </message>
    <message>
      <source>Centimetre</source>
      <translation>Zentimeter</translation>
    </message>
    <message>
      <source>Millimetre</source>
      <translation>Millimeter</translation>
    </message>
    <message>
      <source>The heading {heading} names a unit that cannot be used here. Convert the column, and change its heading.</source>
      <translation>Die Überschrift {heading} nennt eine Einheit, die hier nicht verwendbar ist. Rechnen Sie die Spalte um, und ändern Sie ihre Überschrift.</translation>
    </message>
    <message>
      <source>The heading {heading} names the unit {named}, but the chosen unit is {chosen}. Choose the heading's unit, or correct the heading.</source>
      <translation>Die Überschrift {heading} nennt die Einheit {named}, gewählt ist aber {chosen}. Wählen Sie die Einheit der Überschrift, oder berichtigen Sie die Überschrift.</translation>
    </message>
    <message>
      <source>The heading {heading} does not say whose measure it is. Choose the unit.</source>
      <translation>Die Überschrift {heading} sagt nicht, welches Landesmaß gemeint ist. Wählen Sie die Einheit.</translation>
    </message>
    <message>
      <source>The heading {heading} may mean gon or degrees. Choose gon as the unit of angles, or write ° in the heading.</source>
      <translation>Die Überschrift {heading} kann Gon oder Grad bedeuten. Wählen Sie Gon als Winkeleinheit, oder schreiben Sie ° in die Überschrift.</translation>
    </message>
    <message>
      <source>The column {column} contradicts itself: {point} has a decimal point, and {comma} a decimal comma. Values that can be read only one way are read that way.</source>
      <translation>Die Spalte {column} widerspricht sich: {point} hat einen Dezimalpunkt, {comma} ein Dezimalkomma. Werte, die nur eine Lesart zulassen, werden so gelesen.</translation>
    </message>
    <message>
      <source>{value} is not a finite number.</source>
      <translation>{value} ist keine endliche Zahl.</translation>
    </message>
    <message>
      <source>{value} is not a number.</source>
      <translation>{value} ist keine Zahl.</translation>
    </message>
    <message>
      <source>{value} may have decimals or thousands, and its column does not settle which. Set the decimal separator.</source>
      <translation>{value} kann Nachkommastellen oder Tausender haben, und die Spalte entscheidet das nicht. Stellen Sie das Dezimaltrennzeichen ein.</translation>
    </message>
    <message>
      <source>The row looks like the header, repeated.</source>
      <translation>Die Zeile sieht wie eine Wiederholung der Kopfzeile aus.</translation>
    </message>
    <message>
      <source>The row looks like a row of units.</source>
      <translation>Die Zeile sieht wie eine Zeile mit Einheiten aus.</translation>
    </message>
    <message>
      <source>The row looks like a total: {label}.</source>
      <translation>Die Zeile sieht wie eine Summe aus: {label}.</translation>
    </message>
    <message>
      <source>Line {line} opens a quotation mark that is not closed, or is too long.</source>
      <translation>Zeile {line} öffnet ein Anführungszeichen, das nicht geschlossen wird, oder ist zu lang.</translation>
    </message>
    <message>
      <source>The column {signs} seems to hold the signs or directions of {numbers}, but is not applied. If it does, delete its heading.</source>
      <translation>Die Spalte {signs} scheint die Vorzeichen oder Himmelsrichtungen von {numbers} zu enthalten, wird aber nicht angewendet. Falls das zutrifft, löschen Sie ihre Überschrift.</translation>
    </message>
    <message>
      <source>Only the worksheet {name} is read. The others are: {others}.</source>
      <translation>Nur das Tabellenblatt {name} wird gelesen. Die anderen sind: {others}.</translation>
    </message>
    <message>
      <source>Encoding: {encoding}. Delimiter: {delimiter}.</source>
      <translation>Zeichenkodierung: {encoding}. Trennzeichen: {delimiter}.</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>Alle Dateien</translation>
    </message>
    <message>
      <source>This is an old or protected Excel file. Save it as xlsx or CSV.</source>
      <translation>Das ist eine alte oder geschützte Excel-Datei. Speichern Sie sie als xlsx oder CSV.</translation>
    </message>
    <message>
      <source>Tables</source>
      <translation>Tabellen</translation>
    </message>
    <message>
      <source>The file is not a readable xlsx or ods workbook.</source>
      <translation>Die Datei ist keine lesbare xlsx- oder ods-Arbeitsmappe.</translation>
    </message>
    <message>
      <source>Tab</source>
      <translation>Tabulator</translation>
    </message>
    <message>
      <source>Spaces or tabs</source>
      <translation>Leerzeichen oder Tabulatoren</translation>
    </message>
    <message>
      <source>Line {line} is above the table and is left out: {text}</source>
      <translation>Zeile {line} steht über der Tabelle und wird ausgelassen: {text}</translation>
    </message>
    <message>
      <source>Line {line} is a comment and is left out: {text}</source>
      <translation>Zeile {line} ist ein Kommentar und wird ausgelassen: {text}</translation>
    </message>
    <message>
      <source>The file is empty.</source>
      <translation>Die Datei ist leer.</translation>
    </message>
    <message>
      <source>No header was found, so the fields are numbered. If there is one, give its line.</source>
      <translation>Es wurde keine Kopfzeile gefunden, daher sind die Felder nummeriert. Falls es eine gibt, geben Sie ihre Zeile an.</translation>
    </message>
    <message>
      <source>Lines of comment in all: {count}.</source>
      <translation>Kommentarzeilen insgesamt: {count}.</translation>
    </message>
    <message>
      <source>Line {line} holds no header.</source>
      <translation>Zeile {line} enthält keine Kopfzeile.</translation>
    </message>
    <message>
      <source>The table has more than the limit of {limit} columns.</source>
      <translation>Die Tabelle hat mehr als die zulässigen {limit} Spalten.</translation>
    </message>
    <message>
      <source>Line {line} has {count} values, but the header in line {header} names only {names}. Name every column, and quote values that hold the delimiter, such as a decimal comma.</source>
      <translation>Zeile {line} hat {count} Werte, aber die Kopfzeile in Zeile {header} benennt nur {names}. Benennen Sie jede Spalte, und setzen Sie Werte in Anführungszeichen, die das Trennzeichen enthalten, etwa ein Dezimalkomma.</translation>
    </message>
    <message>
      <source>The workbook is beyond the limits of {columns} columns, {cells} million cells and {size} MB unpacked.</source>
      <translation>Die Arbeitsmappe überschreitet die Grenzen von {columns} Spalten, {cells} Millionen Zellen und {size} MB entpackt.</translation>
    </message>
    <message>
      <source>Degrees</source>
      <translation>Grad</translation>
    </message>
    <message>
      <source>Gon</source>
      <translation>Gon</translation>
    </message>
    <message>
      <source>Packed DDD.MMSS</source>
      <translation>Gepackt GGG.MMSS</translation>
    </message>
    <message>
      <source>Radians</source>
      <translation>Bogenmaß</translation>
    </message>
    <message>
      <source>Metre</source>
      <translation>Meter</translation>
    </message>
    <message>
      <source>Bavarian Rute</source>
      <translation>Bayerische Rute</translation>
    </message>
    <message>
      <source>Bavarian Fuß</source>
      <translation>Bayerischer Fuß</translation>
    </message>
    <message>
      <source>Kilometre</source>
      <translation>Kilometer</translation>
    </message>
    <message>
      <source>Württemberg Rute</source>
      <translation>Württembergische Rute</translation>
    </message>
    <message>
      <source>Württemberg Fuß</source>
      <translation>Württembergischer Fuß</translation>
    </message>
    <message>
      <source>Baden Rute</source>
      <translation>Badische Rute</translation>
    </message>
    <message>
      <source>Baden Fuß</source>
      <translation>Badischer Fuß</translation>
    </message>
    <message>
      <source>Prussian Rute</source>
      <translation>Preußische Rute</translation>
    </message>
    <message>
      <source>Prussian Fuß</source>
      <translation>Preußischer Fuß</translation>
    </message>
    <message>
      <source>{name} shows from about 1:5000 on. © {credit}</source>
      <translation>{name} erscheint etwa ab 1:5000. © {credit}</translation>
    </message>
    <message>
      <source>Add today's parcels (Parzellarkarte)</source>
      <translation>Heutige Flurstücke (Parzellarkarte) hinzufügen</translation>
    </message>
    <message>
      <source>Add the first survey (Uraufnahme)</source>
      <translation>Uraufnahme hinzufügen</translation>
    </message>
    <message>
      <source>Addresses and downloads</source>
      <translation>Adressen und Downloads</translation>
    </message>
    <message>
      <source>Downloaded references</source>
      <translation>Heruntergeladene Referenzen</translation>
    </message>
    <message>
      <source>Keep at most</source>
      <translation>Höchstens aufbewahren</translation>
    </message>
    <message>
      <source>Address of the WMS</source>
      <translation>Adresse des WMS</translation>
    </message>
    <message>
      <source>Layer</source>
      <translation>Layer</translation>
    </message>
    <message>
      <source>Style</source>
      <translation>Stil</translation>
    </message>
    <message>
      <source>Delete downloads</source>
      <translation>Downloads löschen</translation>
    </message>
    <message>
      <source>{name} cannot be loaded from {url}. Check the network, and the address under “Addresses and downloads”.</source>
      <translation>{name} lässt sich nicht von {url} laden. Prüfen Sie das Netz und die Adresse unter „Adressen und Downloads“.</translation>
    </message>
    <message>
      <source>In use: {size:.1f} MB</source>
      <translation>Belegt: {size:.1f} MB</translation>
    </message>
    <message>
      <source>{name}: index</source>
      <translation>{name}: Übersicht</translation>
    </message>
    <message>
      <source>The scan is placed.</source>
      <translation>Der Scan ist eingepasst.</translation>
    </message>
    <message>
      <source>The scan is waiting to be placed.</source>
      <translation>Der Scan wartet darauf, eingepasst zu werden.</translation>
    </message>
    <message>
      <source>The scan is left out, and is not on the map.</source>
      <translation>Der Scan ist ausgelassen und liegt nicht in der Karte.</translation>
    </message>
    <message>
      <source>The scan is placed, but the map shows another scan of the same sheet.</source>
      <translation>Der Scan ist eingepasst, doch die Karte zeigt einen anderen Scan desselben Blattes.</translation>
    </message>
    <message>
      <source>The frame is uncertain in the {sides}.</source>
      <translation>Der Rahmen ist unsicher im {sides}.</translation>
    </message>
    <message>
      <source>The scan is placed, and moved by {metres:.1f} m.</source>
      <translation>Der Scan ist eingepasst und um {metres:.1f} m verschoben.</translation>
    </message>
    <message>
      <source>(and {count} more)</source>
      <translation>(und {count} mehr)</translation>
    </message>
    <message>
      <source>Choose a folder for the results other than that of the scans.</source>
      <translation>Wählen Sie für die Ergebnisse einen anderen Ordner als den der Scans.</translation>
    </message>
    <message>
      <source>The folder {path} holds no collection.</source>
      <translation>Der Ordner {path} enthält keine Sammlung.</translation>
    </message>
    <message>
      <source>The folder {path} holds the results of other scans.</source>
      <translation>Der Ordner {path} enthält die Ergebnisse anderer Scans.</translation>
    </message>
    <message>
      <source>The folder {path} holds 0 scans.</source>
      <translation>Der Ordner {path} enthält 0 Scans.</translation>
    </message>
    <message>
      <source>The change was not saved. {reason}</source>
      <translation>Die Änderung wurde nicht gespeichert. {reason}</translation>
    </message>
    <message>
      <source>{system}, calibrated</source>
      <translation>{system}, kalibriert</translation>
    </message>
    <message>
      <source>Today's borders</source>
      <translation>Heutige Grenzen</translation>
    </message>
    <message>
      <source>Soldner example</source>
      <translation>Soldner-Beispiel</translation>
    </message>
    <message>
      <source>Soldner's triangle of 1810</source>
      <translation>Soldners Dreieck von 1810</translation>
    </message>
    <message>
      <source>The example cannot be written to {path}.</source>
      <translation>Das Beispiel lässt sich nicht nach {path} schreiben.</translation>
    </message>
    <message>
      <source>Example: the red sheet needs your help.</source>
      <translation>Beispiel: Das rote Blatt braucht Ihre Hilfe.</translation>
    </message>
    <message>
      <source>Next, move the sheets onto today's parcels.</source>
      <translation>Rücken Sie nun die Blätter auf die heutigen Flurstücke.</translation>
    </message>
    <message>
      <source>Align</source>
      <translation>Ausrichten</translation>
    </message>
    <message>
      <source>Next, look at each sheet and tick it.</source>
      <translation>Sehen Sie nun jedes Blatt an und haken Sie es ab.</translation>
    </message>
    <message>
      <source>Check</source>
      <translation>Prüfen</translation>
    </message>
    <message>
      <source>Done. Now you can publish the map.</source>
      <translation>Fertig. Nun können Sie die Karte veröffentlichen.</translation>
    </message>
    <message>
      <source>Publish</source>
      <translation>Veröffentlichen</translation>
    </message>
    <message>
      <source>Today's parcels (made up)</source>
      <translation>Heutige Flurstücke (erfunden)</translation>
    </message>
    <message>
      <source>Drawn for the example</source>
      <translation>Für das Beispiel gezeichnet</translation>
    </message>
    <message>
      <source>Village plan, drawn for the example</source>
      <translation>Ortsplan, für das Beispiel gezeichnet</translation>
    </message>
    <message>
      <source>A geometry; its centroid counts.</source>
      <translation>Eine Geometrie; es zählt ihr Schwerpunkt.</translation>
    </message>
    <message>
      <source>A sheet name in any usual spelling.</source>
      <translation>Ein Blattname in einer üblichen Schreibweise.</translation>
    </message>
    <message>
      <source>A system such as 'Bavaria' (the default) or 'Prussia 18', or a system file.</source>
      <translation>Ein System wie 'Bavaria' (Vorgabe) oder 'Prussia 18', oder eine Systemdatei.</translation>
    </message>
    <message>
      <source>The CRS of the geometry, such as 'EPSG:25832'. The default is the layer's.</source>
      <translation>Das KBS der Geometrie, etwa 'EPSG:25832'. Vorgabe ist das des Layers.</translation>
    </message>
    <message>
      <source>'m' (the default), 'km', the Bavarian 'rute' or 'fuss', or these two with '_wue', '_baden' or '_prussia'.</source>
      <translation>'m' (Vorgabe), 'km', die bayerischen Maße 'rute' oder 'fuss' oder diese beiden mit '_wue', '_baden' oder '_prussia'.</translation>
    </message>
    <message>
      <source>An angle in degrees, minutes and seconds, or in gon.</source>
      <translation>Ein Winkel in Grad, Minuten und Sekunden oder in Gon.</translation>
    </message>
    <message>
      <source>An angle in degrees.</source>
      <translation>Ein Winkel in Grad.</translation>
    </message>
    <message>
      <source>The decimals of the seconds. The default is 2.</source>
      <translation>Die Nachkommastellen der Sekunden. Vorgabe ist 2.</translation>
    </message>
    <message>
      <source>Returns the name of the sheet on which a geometry lies.</source>
      <translation>Liefert den Namen des Blattes, auf dem eine Geometrie liegt.</translation>
    </message>
    <message>
      <source>Returns the outline of a sheet.</source>
      <translation>Liefert den Umriss eines Blattes.</translation>
    </message>
    <message>
      <source>Returns the Soldner abscissa of a geometry.</source>
      <translation>Liefert die Soldner-Abszisse einer Geometrie.</translation>
    </message>
    <message>
      <source>Returns the Soldner ordinate of a geometry.</source>
      <translation>Liefert die Soldner-Ordinate einer Geometrie.</translation>
    </message>
    <message>
      <source>Reads an angle as decimal degrees.</source>
      <translation>Liest einen Winkel als Dezimalgrad.</translation>
    </message>
    <message>
      <source>Writes an angle in degrees, minutes and seconds.</source>
      <translation>Schreibt einen Winkel in Grad, Minuten und Sekunden.</translation>
    </message>
    <message>
      <source>Example</source>
      <translation>Beispiel</translation>
    </message>
    <message>
      <source>{value} is not a geometry.</source>
      <translation>{value} ist keine Geometrie.</translation>
    </message>
    <message>
      <source>Soldner help</source>
      <translation>Soldner-Hilfe</translation>
    </message>
    <message>
      <source>Back</source>
      <translation>Zurück</translation>
    </message>
    <message>
      <source>Contents</source>
      <translation>Inhalt</translation>
    </message>
    <message>
      <source>Find on this page</source>
      <translation>Auf dieser Seite suchen</translation>
    </message>
    <message>
      <source>Copy abscissa {abscissa}, ordinate {ordinate} ({unit})</source>
      <translation>Abszisse {abscissa}, Ordinate {ordinate} kopieren ({unit})</translation>
    </message>
    <message>
      <source>(far outside its region)</source>
      <translation>(weit außerhalb seines Gebiets)</translation>
    </message>
    <message>
      <source>Copy sheet {name}</source>
      <translation>Blatt {name} kopieren</translation>
    </message>
    <message>
      <source>System file…</source>
      <translation>Systemdatei…</translation>
    </message>
    <message>
      <source>System for dialogs, the search bar and the map's menu</source>
      <translation>System für Dialoge, Suchleiste und Kartenmenü</translation>
    </message>
    <message>
      <source>Workbench for scans</source>
      <translation>Werkbank für Scans</translation>
    </message>
    <message>
      <source>Turn on the plugin “Processing” in the plugin manager first.</source>
      <translation>Schalten Sie zuerst in der Erweiterungsverwaltung die Erweiterung „Processing“ ein.</translation>
    </message>
    <message>
      <source>Open the example project</source>
      <translation>Beispielprojekt öffnen</translation>
    </message>
    <message>
      <source>Help</source>
      <translation>Hilfe</translation>
    </message>
    <message>
      <source>Put a register on the map</source>
      <translation>Koordinatenverzeichnis auf die Karte bringen</translation>
    </message>
    <message>
      <source>Edit a copy of the model…</source>
      <translation>Kopie des Modells bearbeiten…</translation>
    </message>
    <message>
      <source>Mosaic</source>
      <translation>Mosaik</translation>
    </message>
    <message>
      <source>Index of the scans</source>
      <translation>Übersicht der Scans</translation>
    </message>
    <message>
      <source>{name}: mosaic</source>
      <translation>{name}: Mosaik</translation>
    </message>
    <message>
      <source>Soldner sheets</source>
      <translation>Soldner-Blätter</translation>
    </message>
    <message>
      <source>Add a base map (online)</source>
      <translation>Hintergrundkarte laden (online)</translation>
    </message>
    <message>
      <source>This is sheet {name}. The map has no layers yet.</source>
      <translation>Das ist Blatt {name}. Die Karte hat noch keine Layer.</translation>
    </message>
    <message>
      <source>Turned like this, the scan's lines fit.</source>
      <translation>So gedreht passen die Linien des Scans.</translation>
    </message>
    <message>
      <source>The scan's lines suggest this sheet.</source>
      <translation>Die Linien des Scans sprechen für dieses Blatt.</translation>
    </message>
    <message>
      <source>All sheets that are joined to a sheet with pairs move along with it.</source>
      <translation>Alle Blätter, die mit einem Blatt mit Paaren zusammenhängen, bewegen sich mit ihm.</translation>
    </message>
    <message>
      <source>Of this sheet's scans, the mosaic shows this one.</source>
      <translation>Von den Scans dieses Blattes zeigt das Mosaik diesen.</translation>
    </message>
    <message>
      <source>You have looked at this scan, and it counts as good.</source>
      <translation>Sie haben diesen Scan angesehen, und er gilt als gut.</translation>
    </message>
    <message>
      <source>Sheets without pairs or an alignment go back to where their names put them.</source>
      <translation>Blätter ohne Paare oder Ausrichtung kehren dorthin zurück, wo sie nach ihrem Namen liegen.</translation>
    </message>
    <message>
      <source>{sheet}, turned by {degrees}°</source>
      <translation>{sheet}, um {degrees}° gedreht</translation>
    </message>
    <message>
      <source>Type its name</source>
      <translation>Namen eingeben</translation>
    </message>
    <message>
      <source>Let neighbours follow</source>
      <translation>Nachbarn mitführen</translation>
    </message>
    <message>
      <source>Show this edition</source>
      <translation>Diese Ausgabe zeigen</translation>
    </message>
    <message>
      <source>Change the name</source>
      <translation>Namen ändern</translation>
    </message>
    <message>
      <source>It lies right</source>
      <translation>Liegt richtig</translation>
    </message>
    <message>
      <source>Place it now</source>
      <translation>Jetzt einpassen</translation>
    </message>
    <message>
      <source>See the match</source>
      <translation>Ausrichtung ansehen</translation>
    </message>
    <message>
      <source>See the pairs</source>
      <translation>Punktpaare ansehen</translation>
    </message>
    <message>
      <source>Stop following</source>
      <translation>Nicht mehr mitführen</translation>
    </message>
    <message>
      <source>Remove the alignment of all sheets? They go back to where their names and your pairs put them. Undo brings the alignment back.</source>
      <translation>Die Ausrichtung aller Blätter entfernen? Sie kehren dorthin zurück, wo Name und Punktpaare sie hinlegen. „Rückgängig“ stellt die Ausrichtung wieder her.</translation>
    </message>
    <message>
      <source>The sheets are moved onto those lines of this layer that have not changed since.</source>
      <translation>Die Blätter werden auf die Linien dieses Layers gerückt, die sich seither nicht geändert haben.</translation>
    </message>
    <message>
      <source>Align all sheets</source>
      <translation>Alle ausrichten</translation>
    </message>
    <message>
      <source>Align to today's parcels (online)</source>
      <translation>An heutigen Flurstücken ausrichten (online)</translation>
    </message>
    <message>
      <source>Only the selected scans</source>
      <translation>Nur die gewählten Scans</translation>
    </message>
    <message>
      <source>Search the map's view for unnamed scans</source>
      <translation>Scans ohne Namen im Kartenausschnitt suchen</translation>
    </message>
    <message>
      <source>All sheets go back to where their names and your pairs put them.</source>
      <translation>Alle Blätter kehren dorthin zurück, wo Name und Punktpaare sie hinlegen.</translation>
    </message>
    <message>
      <source>Remove the alignment</source>
      <translation>Ausrichtung entfernen</translation>
    </message>
    <message>
      <source>Align online, or add a layer of parcels or a map to the project.</source>
      <translation>Richten Sie online aus, oder laden Sie Flurstücke oder eine Karte ins Projekt.</translation>
    </message>
    <message>
      <source>Add a layer of today's parcels or buildings to the project.</source>
      <translation>Laden Sie einen Layer heutiger Flurstücke oder Gebäude ins Projekt.</translation>
    </message>
    <message>
      <source>Downloads the free Parzellarkarte round the sheets, once.</source>
      <translation>Lädt die kostenlose Parzellarkarte rund um die Blätter einmalig herunter.</translation>
    </message>
    <message>
      <source>Align to</source>
      <translation>Ausrichten an</translation>
    </message>
    <message>
      <source>Search up to</source>
      <translation>Suchen bis</translation>
    </message>
    <message>
      <source>Align the selection</source>
      <translation>Auswahl ausrichten</translation>
    </message>
    <message>
      <source>Stop aligning</source>
      <translation>Nicht mehr ausrichten</translation>
    </message>
    <message>
      <source>Download and align</source>
      <translation>Herunterladen und ausrichten</translation>
    </message>
    <message>
      <source>Accept</source>
      <translation>Annehmen</translation>
    </message>
    <message>
      <source>Reject</source>
      <translation>Ablehnen</translation>
    </message>
    <message>
      <source>This sheet: {state}.</source>
      <translation>Dieses Blatt: {state}.</translation>
    </message>
    <message>
      <source>Reference: {name}.</source>
      <translation>Referenz: {name}.</translation>
    </message>
    <message>
      <source>All sheets now follow the calibration. Points used: {used} of {all}.</source>
      <translation>Alle Blätter folgen jetzt der Kalibrierung. Verwendete Punkte: {used} von {all}.</translation>
    </message>
    <message>
      <source>That is too few to tell how accurate it is.</source>
      <translation>Das sind zu wenige, um die Genauigkeit anzugeben.</translation>
    </message>
    <message>
      <source>The other tools take the system file {path}.</source>
      <translation>Die übrigen Werkzeuge nehmen die Systemdatei {path}.</translation>
    </message>
    <message>
      <source>Take it back</source>
      <translation>Zurücknehmen</translation>
    </message>
    <message>
      <source>They fit it to {metres:.1f} m.</source>
      <translation>Sie passen auf {metres:.1f} m.</translation>
    </message>
    <message>
      <source>Do the lines continue in the neighbouring sheets, and lie on today's map?</source>
      <translation>Laufen die Linien in die Nachbarblätter weiter, und liegen sie auf der heutigen Karte?</translation>
    </message>
    <message>
      <source>Details</source>
      <translation>Einzelheiten</translation>
    </message>
    <message>
      <source>Right, next</source>
      <translation>Passt, weiter</translation>
    </message>
    <message>
      <source>Correct it</source>
      <translation>Korrigieren</translation>
    </message>
    <message>
      <source>Base map</source>
      <translation>Hintergrundkarte</translation>
    </message>
    <message>
      <source>Tick Checked, and go to the next scan that is not checked.</source>
      <translation>„Geprüft“ abhaken und zum nächsten ungeprüften Scan gehen.</translation>
    </message>
    <message>
      <source>Whole</source>
      <translation>Ganz</translation>
    </message>
    <message>
      <source>Zoom to</source>
      <translation>Zoomen</translation>
    </message>
    <message>
      <source>All placed scans are checked.</source>
      <translation>Alle eingepassten Scans sind geprüft.</translation>
    </message>
    <message>
      <source>NW,NE,SE,SW</source>
      <translation>NW,NO,SO,SW</translation>
    </message>
    <message>
      <source>{done} of {all} checked</source>
      <translation>{done} von {all} geprüft</translation>
    </message>
    <message>
      <source>Copy</source>
      <translation>Kopieren</translation>
    </message>
    <message>
      <source>Show this spot on the original</source>
      <translation>Diese Stelle im Original zeigen</translation>
    </message>
    <message>
      <source>Copied: {text}</source>
      <translation>Kopiert: {text}</translation>
    </message>
    <message>
      <source>The scan has to be placed again first.</source>
      <translation>Der Scan muss erst neu eingepasst werden.</translation>
    </message>
    <message>
      <source>Copy the citation</source>
      <translation>Quellenangabe kopieren</translation>
    </message>
    <message>
      <source>The sheets are placed as sheets of this survey: {system}.</source>
      <translation>Die Blätter werden dieser Vermessung zugeordnet: {system}.</translation>
    </message>
    <message>
      <source>Other survey…</source>
      <translation>Andere Vermessung…</translation>
    </message>
    <message>
      <source>No scan fits the survey {system}. Do the sheets belong to another one?</source>
      <translation>Kein Scan passt zur Vermessung {system}. Gehören die Blätter zu einer anderen?</translation>
    </message>
    <message>
      <source>A correction for Bavaria would move the sheets by up to {metres:.1f} m.</source>
      <translation>Eine Korrektur für Bayern würde die Blätter um bis zu {metres:.1f} m verschieben.</translation>
    </message>
    <message>
      <source>Bavaria's old net is slightly turned, which earlier versions did not take into account. Sheets that are aligned or have pairs stay on today's map. It can be undone.</source>
      <translation>Das alte bayerische Netz ist leicht verdreht, was frühere Versionen nicht berücksichtigt haben. Ausgerichtete Blätter und solche mit Punktpaaren bleiben auf der heutigen Karte. Es lässt sich rückgängig machen.</translation>
    </message>
    <message>
      <source>Apply it</source>
      <translation>Anwenden</translation>
    </message>
    <message>
      <source>The scans are no longer in their folder. The map keeps the sheets.</source>
      <translation>Die Scans liegen nicht mehr in ihrem Ordner. Die Karte behält die Blätter.</translation>
    </message>
    <message>
      <source>Find the scans…</source>
      <translation>Scans suchen…</translation>
    </message>
    <message>
      <source>The position cannot be expressed in the CRS of the result.</source>
      <translation>Die Lage lässt sich im KBS des Ergebnisses nicht ausdrücken.</translation>
    </message>
    <message>
      <source>Add the scans of one year as a layer of their own</source>
      <translation>Die Scans eines Jahres als eigenen Layer hinzufügen</translation>
    </message>
    <message>
      <source>The project has no map of today to compare with. One can be added online.</source>
      <translation>Das Projekt hat keine heutige Karte zum Vergleich. Online lässt sich eine hinzufügen.</translation>
    </message>
    <message>
      <source>Swipe: right of a line, see what lies under the old map</source>
      <translation>Schieber: rechts einer Linie sehen, was unter der alten Karte liegt</translation>
    </message>
    <message>
      <source>Spyglass: round the mouse, see what lies under the old map</source>
      <translation>Guckloch: um die Maus herum sehen, was unter der alten Karte liegt</translation>
    </message>
    <message>
      <source>Ink only: the old lines in red over today's map</source>
      <translation>Nur Tusche: die alten Linien rot über der heutigen Karte</translation>
    </message>
    <message>
      <source>Years</source>
      <translation>Jahre</translation>
    </message>
    <message>
      <source>{year} (scans: {count})</source>
      <translation>{year} (Scans: {count})</translation>
    </message>
    <message>
      <source>Give the scans years…</source>
      <translation>Den Scans Jahre geben…</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Abbrechen</translation>
    </message>
    <message>
      <source>What you then type holds for all scans in the list, such as the archive.</source>
      <translation>Was Sie dann eingeben, etwa das Archiv, gilt für alle Scans der Liste.</translation>
    </message>
    <message>
      <source>Read the archive's CSV, Excel or OpenDocument table. It can be undone.</source>
      <translation>Liest die CSV-, Excel- oder OpenDocument-Tabelle des Archivs. Das lässt sich rückgängig machen.</translation>
    </message>
    <message>
      <source>Select all</source>
      <translation>Alle wählen</translation>
    </message>
    <message>
      <source>From a table…</source>
      <translation>Aus einer Tabelle…</translation>
    </message>
    <message>
      <source>Table of descriptions</source>
      <translation>Tabelle der Beschreibungen</translation>
    </message>
    <message>
      <source>Selected scans: {count}</source>
      <translation>Gewählte Scans: {count}</translation>
    </message>
    <message>
      <source>{done} of {all} described</source>
      <translation>{done} von {all} beschrieben</translation>
    </message>
    <message>
      <source>The details say what did not fit.</source>
      <translation>Was nicht gepasst hat, steht in den Einzelheiten.</translation>
    </message>
    <message>
      <source>Differs; typing replaces all</source>
      <translation>Verschieden; eine Eingabe ersetzt alle</translation>
    </message>
    <message>
      <source>The title margin. Drag to pan, and turn the wheel to zoom.</source>
      <translation>Der Titelrand. Ziehen verschiebt, das Mausrad zoomt.</translation>
    </message>
    <message>
      <source>Click near a corner of the frame, or drag it: it snaps to the crossing of the lines, unless you hold Shift. The wheel zooms.</source>
      <translation>Klicken Sie nahe an eine Ecke des Rahmens oder ziehen Sie sie: Sie rastet am Schnitt der Linien ein, außer bei gedrückter Umschalttaste. Das Mausrad zoomt.</translation>
    </message>
    <message>
      <source>Enlarge</source>
      <translation>Groß zeigen</translation>
    </message>
    <message>
      <source>Show the four corners in place of the map.</source>
      <translation>Die vier Ecken anstelle der Karte zeigen.</translation>
    </message>
    <message>
      <source>Take the dotted blue line as the frame.</source>
      <translation>Die blau gepunktete Linie als Rahmen nehmen.</translation>
    </message>
    <message>
      <source>Forget the corners that you have set.</source>
      <translation>Die von Ihnen gesetzten Ecken verwerfen.</translation>
    </message>
    <message>
      <source>Click the frame's corners. Still to set: {count}.</source>
      <translation>Klicken Sie die Ecken des Rahmens an. Es fehlen: {count}.</translation>
    </message>
    <message>
      <source>No lines cross near here, so the corner lies where you clicked.</source>
      <translation>Kein Linienschnitt in der Nähe; die Ecke liegt, wo Sie geklickt haben.</translation>
    </message>
    <message>
      <source>Set the corners</source>
      <translation>Ecken setzen</translation>
    </message>
    <message>
      <source>Other frame</source>
      <translation>Anderer Rahmen</translation>
    </message>
    <message>
      <source>Reset corners</source>
      <translation>Ecken verwerfen</translation>
    </message>
    <message>
      <source>Back to the map</source>
      <translation>Zurück zur Karte</translation>
    </message>
    <message>
      <source>Arrows drawn {factor} times as long</source>
      <translation>Pfeile {factor}-fach verlängert</translation>
    </message>
    <message>
      <source>This is sheet {name} ({label}). Enter places it.</source>
      <translation>Das ist Blatt {name} ({label}). Die Eingabetaste passt es ein.</translation>
    </message>
    <message>
      <source>Pick on the map</source>
      <translation>In der Karte wählen</translation>
    </message>
    <message>
      <source>Sheet name</source>
      <translation>Blattname</translation>
    </message>
    <message>
      <source>The sheet's name in any usual spelling, then Enter</source>
      <translation>Der Blattname in jeder üblichen Schreibweise, dann die Eingabetaste</translation>
    </message>
    <message>
      <source>The file's own name counts.</source>
      <translation>Es gilt der Name der Datei.</translation>
    </message>
    <message>
      <source>{file} shows this sheet too.</source>
      <translation>Auch {file} zeigt dieses Blatt.</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>Schließen</translation>
    </message>
    <message>
      <source>More</source>
      <translation>Mehr</translation>
    </message>
    <message>
      <source>Opacity of the old sheets</source>
      <translation>Deckkraft der alten Blätter</translation>
    </message>
    <message>
      <source>A folder of scans, or of results</source>
      <translation>Ein Ordner mit Scans oder mit Ergebnissen</translation>
    </message>
    <message>
      <source>Version 1.0 did not note its settings. Choose those that it was run with.</source>
      <translation>Version 1.0 hat ihre Einstellungen nicht vermerkt. Wählen Sie die von damals.</translation>
    </message>
    <message>
      <source>Where are the scans of these results?</source>
      <translation>Wo liegen die Scans zu diesen Ergebnissen?</translation>
    </message>
    <message>
      <source>Folder for the results</source>
      <translation>Ordner für die Ergebnisse</translation>
    </message>
    <message>
      <source>The folder {path} cannot be read.</source>
      <translation>Der Ordner {path} kann nicht gelesen werden.</translation>
    </message>
    <message>
      <source>Drop a folder of scanned sheets here.

Each is put in its place by its name and its frame. The scans stay as they are; the results go into a folder beside theirs.</source>
      <translation>Ziehen Sie einen Ordner mit gescannten Blättern hierher.

Jedes wird nach seinem Namen und seinem Rahmen eingepasst. Die Scans bleiben, wie sie sind; die Ergebnisse kommen in einen Ordner daneben.</translation>
    </message>
    <message>
      <source>Scans</source>
      <translation>Scans</translation>
    </message>
    <message>
      <source>Results</source>
      <translation>Ergebnisse</translation>
    </message>
    <message>
      <source>Survey</source>
      <translation>Vermessung</translation>
    </message>
    <message>
      <source>Open a folder…</source>
      <translation>Ordner öffnen…</translation>
    </message>
    <message>
      <source>Show the folder of results</source>
      <translation>Ordner der Ergebnisse zeigen</translation>
    </message>
    <message>
      <source>Close the collection</source>
      <translation>Sammlung schließen</translation>
    </message>
    <message>
      <source>Settings of the collection</source>
      <translation>Einstellungen der Sammlung</translation>
    </message>
    <message>
      <source>Draw anew</source>
      <translation>Neu zeichnen</translation>
    </message>
    <message>
      <source>Cut a hole</source>
      <translation>Loch schneiden</translation>
    </message>
    <message>
      <source>Reset</source>
      <translation>Zurücksetzen</translation>
    </message>
    <message>
      <source>An outline can have {rings} closed lines of {vertices} points each.</source>
      <translation>Ein Umriss kann {rings} geschlossene Linien mit je {vertices} Punkten haben.</translation>
    </message>
    <message>
      <source>Drag the outline's points or edges. The right button removes a point.</source>
      <translation>Ziehen Sie Punkte oder Kanten des Umrisses. Die rechte Maustaste entfernt einen Punkt.</translation>
    </message>
    <message>
      <source>Click the corners. The right button ends the line.</source>
      <translation>Klicken Sie die Ecken an. Die rechte Maustaste beendet die Linie.</translation>
    </message>
    <message>
      <source>Outlines have no effect while the settings keep the margins.</source>
      <translation>Umrisse wirken nicht, solange die Einstellungen die Ränder behalten.</translation>
    </message>
    <message>
      <source>Click round the part that the map is to show.</source>
      <translation>Klicken Sie rund um den Teil, den die Karte zeigen soll.</translation>
    </message>
    <message>
      <source>Click round a title or an inset to hide it.</source>
      <translation>Klicken Sie rund um einen Titel oder eine Nebenkarte, um sie auszublenden.</translation>
    </message>
    <message>
      <source>Forget the outline that you have drawn.</source>
      <translation>Den selbst gezeichneten Umriss verwerfen.</translation>
    </message>
    <message>
      <source>The sheet is shifted.</source>
      <translation>Das Blatt wird verschoben.</translation>
    </message>
    <message>
      <source>The sheet is shifted, turned and scaled.</source>
      <translation>Das Blatt wird verschoben, gedreht und im Maßstab angepasst.</translation>
    </message>
    <message>
      <source>The sheet is shifted, turned and stretched.</source>
      <translation>Das Blatt wird verschoben, gedreht und gedehnt.</translation>
    </message>
    <message>
      <source>The sheet is bent to meet the pairs.</source>
      <translation>Das Blatt wird so gebogen, dass es die Paare trifft.</translation>
    </message>
    <message>
      <source>Set pairs</source>
      <translation>Punktpaare setzen</translation>
    </message>
    <message>
      <source>Remove the pair</source>
      <translation>Paar entfernen</translation>
    </message>
    <message>
      <source>Click a spot on the old sheet, then its place on today's map.</source>
      <translation>Klicken Sie auf eine Stelle im alten Blatt, dann auf ihren Ort in der heutigen Karte.</translation>
    </message>
    <message>
      <source>Now click its place on today's map. Esc goes back.</source>
      <translation>Klicken Sie nun auf ihren Ort in der heutigen Karte. Esc führt zurück.</translation>
    </message>
    <message>
      <source>The pairs are still off by about {metres:.1f} m.</source>
      <translation>Die Paare weichen noch um etwa {metres:.1f} m ab.</translation>
    </message>
    <message>
      <source>Pair</source>
      <translation>Paar</translation>
    </message>
    <message>
      <source>Moved by (m)</source>
      <translation>Verschoben um (m)</translation>
    </message>
    <message>
      <source>Still off by (m)</source>
      <translation>Rest (m)</translation>
    </message>
    <message>
      <source>A plan covers the sheet here. Click a spot beside the plan.</source>
      <translation>Hier verdeckt ein Plan das Blatt. Klicken Sie auf eine Stelle neben dem Plan.</translation>
    </message>
    <message>
      <source>Click a spot on the old sheet first, then its place today.</source>
      <translation>Klicken Sie zuerst auf eine Stelle des alten Blatts, dann auf ihre heutige Lage.</translation>
    </message>
    <message>
      <source>One pair shifts the sheet. More also turn and stretch it.</source>
      <translation>Ein Paar verschiebt das Blatt. Weitere drehen und dehnen es auch.</translation>
    </message>
    <message>
      <source>{fit}. Mean residual (RMS): {rms:.1f} m.</source>
      <translation>{fit}. Mittlere Restklaffung (RMS): {rms:.1f} m.</translation>
    </message>
    <message>
      <source>{metres:.1f} m</source>
      <translation>{metres:.1f} m</translation>
    </message>
    <message>
      <source>Soldner workbench</source>
      <translation>Soldner-Werkbank</translation>
    </message>
    <message>
      <source>Filter</source>
      <translation>Filter</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>Rückgängig</translation>
    </message>
    <message>
      <source>Redo</source>
      <translation>Wiederholen</translation>
    </message>
    <message>
      <source>Previous scan that needs attention</source>
      <translation>Voriger Scan, der zu prüfen ist</translation>
    </message>
    <message>
      <source>Next scan that needs attention</source>
      <translation>Nächster Scan, der zu prüfen ist</translation>
    </message>
    <message>
      <source>Calibrate from all sheets</source>
      <translation>Aus allen Blättern kalibrieren</translation>
    </message>
    <message>
      <source>Zoom to all sheets</source>
      <translation>Auf alle Blätter zoomen</translation>
    </message>
    <message>
      <source>Collection</source>
      <translation>Sammlung</translation>
    </message>
    <message>
      <source>No other scan needs attention.</source>
      <translation>Kein weiterer Scan ist zu prüfen.</translation>
    </message>
    <message>
      <source>The results are in {path}.</source>
      <translation>Die Ergebnisse liegen in {path}.</translation>
    </message>
    <message>
      <source>Put the plan at this place that the search has found, and show it.</source>
      <translation>Den Plan an diese gefundene Stelle legen und zeigen.</translation>
    </message>
    <message>
      <source>Is a plan</source>
      <translation>Ist ein Plan</translation>
    </message>
    <message>
      <source>Search in this view</source>
      <translation>Im Ausschnitt suchen</translation>
    </message>
    <message>
      <source>Edit its points</source>
      <translation>Punkte ändern</translation>
    </message>
    <message>
      <source>This scan is placed as a sheet. If that is wrong, tick “Is a plan”.</source>
      <translation>Dieser Scan ist als Blatt eingepasst. Ist das falsch, kreuzen Sie „Ist ein Plan“ an.</translation>
    </message>
    <message>
      <source>Set a second pair, far from the first.</source>
      <translation>Setzen Sie ein zweites Paar, weit vom ersten entfernt.</translation>
    </message>
    <message>
      <source>Click a spot in the scan, then its place on today's map.</source>
      <translation>Klicken Sie eine Stelle im Scan an, dann ihren Ort auf der heutigen Karte.</translation>
    </message>
    <message>
      <source>Treat the scan as a plan, even if it has a sheet's name and a frame.</source>
      <translation>Den Scan als Plan behandeln, auch wenn er einen Blattnamen und einen Rahmen hat.</translation>
    </message>
    <message>
      <source>Scale: unknown</source>
      <translation>Maßstab: unbekannt</translation>
    </message>
    <message>
      <source>dpi: as in the file</source>
      <translation>dpi: wie in der Datei</translation>
    </message>
    <message>
      <source>Search for the selected scans in what the map shows now.</source>
      <translation>Die gewählten Scans in dem Gebiet suchen, das die Karte jetzt zeigt.</translation>
    </message>
    <message>
      <source>No pairs</source>
      <translation>Keine Paare</translation>
    </message>
    <message>
      <source>Place it as a plan</source>
      <translation>Als Plan einpassen</translation>
    </message>
    <message>
      <source>Bring to the front</source>
      <translation>Nach vorn holen</translation>
    </message>
    <message>
      <source>Send behind other plans</source>
      <translation>Hinter andere Pläne legen</translation>
    </message>
    <message>
      <source>Align the plan to the references, starting from its pairs.</source>
      <translation>Den Plan von seinen Paaren aus an den Referenzen ausrichten.</translation>
    </message>
    <message>
      <source>Turn the points that now place the plan into pairs that you can edit.</source>
      <translation>Die Punkte, die den Plan jetzt einpassen, zu Paaren machen, die Sie ändern können.</translation>
    </message>
    <message>
      <source>Pair {number}</source>
      <translation>Paar {number}</translation>
    </message>
    <message>
      <source>Pair {number}: {metres} m off</source>
      <translation>Paar {number}: {metres} m daneben</translation>
    </message>
    <message>
      <source>Place {number}</source>
      <translation>Stelle {number}</translation>
    </message>
    <message>
      <source>GeoTIFF (COG), for a GIS</source>
      <translation>GeoTIFF (COG), für ein GIS</translation>
    </message>
    <message>
      <source>GeoPackage, for a GIS or QField</source>
      <translation>GeoPackage, für ein GIS oder QField</translation>
    </message>
    <message>
      <source>MBTiles, for a phone</source>
      <translation>MBTiles, fürs Smartphone</translation>
    </message>
    <message>
      <source>KMZ, for Google Earth</source>
      <translation>KMZ, für Google Earth</translation>
    </message>
    <message>
      <source>JPEG with a world file</source>
      <translation>JPEG mit World-Datei</translation>
    </message>
    <message>
      <source>Print</source>
      <translation>Druck</translation>
    </message>
    <message>
      <source>A layout of the map's view, with title, scale bar, sheet names and sources.</source>
      <translation>Ein Layout des Kartenausschnitts, mit Titel, Maßstabsleiste, Blattnamen und Quellen.</translation>
    </message>
    <message>
      <source>One file</source>
      <translation>Eine Datei</translation>
    </message>
    <message>
      <source>The mosaic as one file, for a GIS, a phone or Google Earth.</source>
      <translation>Das Mosaik als eine Datei, für ein GIS, ein Smartphone oder Google Earth.</translation>
    </message>
    <message>
      <source>Website</source>
      <translation>Website</translation>
    </message>
    <message>
      <source>A folder that works from disk and on any web server. You are told its size first.</source>
      <translation>Ein Ordner, der von der Festplatte und auf jedem Webserver läuft. Seine Größe erfahren Sie vorher.</translation>
    </message>
    <message>
      <source>For libraries</source>
      <translation>Für Bibliotheken</translation>
    </message>
    <message>
      <source>The website with an index, and with the whole scans as IIIF, which Allmaps can show.</source>
      <translation>Die Website mit Blattübersicht und den ganzen Scans als IIIF, das Allmaps zeigen kann.</translation>
    </message>
    <message>
      <source>As scanned</source>
      <translation>Wie gescannt</translation>
    </message>
    <message>
      <source>Title</source>
      <translation>Titel</translation>
    </message>
    <message>
      <source>Credit</source>
      <translation>Quellenvermerk</translation>
    </message>
    <message>
      <source>Paper</source>
      <translation>Papier</translation>
    </message>
    <message>
      <source>Format</source>
      <translation>Format</translation>
    </message>
    <message>
      <source>Pixel size (m)</source>
      <translation>Pixelgröße (m)</translation>
    </message>
    <message>
      <source>Future address</source>
      <translation>Künftige Adresse</translation>
    </message>
    <message>
      <source>Legal notice</source>
      <translation>Impressum</translation>
    </message>
    <message>
      <source>File</source>
      <translation>Datei</translation>
    </message>
    <message>
      <source>Folder</source>
      <translation>Ordner</translation>
    </message>
    <message>
      <source>Choose where it is to be written.</source>
      <translation>Wählen Sie, wohin geschrieben werden soll.</translation>
    </message>
    <message>
      <source>IIIF needs the address under which the folder will be served.</source>
      <translation>IIIF braucht die Adresse, unter der der Ordner im Netz stehen wird.</translation>
    </message>
    <message>
      <source>Also publish doubtful scans</source>
      <translation>Auch zweifelhafte Scans veröffentlichen</translation>
    </message>
    <message>
      <source>Also publish scans that are left out</source>
      <translation>Auch ausgelassene Scans veröffentlichen</translation>
    </message>
    <message>
      <source>Historical maps</source>
      <translation>Historische Karten</translation>
    </message>
    <message>
      <source>Besides the scans' archives and rights</source>
      <translation>Zusätzlich zu Archiv und Rechten der Scans</translation>
    </message>
    <message>
      <source>Small, with slight losses</source>
      <translation>Klein, mit geringen Verlusten</translation>
    </message>
    <message>
      <source>Only the map's view</source>
      <translation>Nur der Kartenausschnitt</translation>
    </message>
    <message>
      <source>The website will take about {size}. Scans: {count}. It is written to {path}.</source>
      <translation>Die Website wird etwa {size} groß. Scans: {count}. Sie wird nach {path} geschrieben.</translation>
    </message>
    <message>
      <source>Write the website</source>
      <translation>Website schreiben</translation>
    </message>
    <message>
      <source>Download and write</source>
      <translation>Herunterladen und schreiben</translation>
    </message>
    <message>
      <source>Writing…</source>
      <translation>Wird geschrieben…</translation>
    </message>
    <message>
      <source>The print is among the project's layouts.</source>
      <translation>Der Druck steht bei den Layouts des Projekts.</translation>
    </message>
    <message>
      <source>Show the folder</source>
      <translation>Ordner zeigen</translation>
    </message>
    <message>
      <source>The website is written. To publish it, upload its whole folder.</source>
      <translation>Die Website ist geschrieben. Zum Veröffentlichen laden Sie ihren ganzen Ordner hoch.</translation>
    </message>
    <message>
      <source>Waiting until the scans are placed…</source>
      <translation>Wartet, bis die Scans eingepasst sind…</translation>
    </message>
    <message>
      <source>Estimating the size…</source>
      <translation>Die Größe wird geschätzt…</translation>
    </message>
    <message>
      <source>Open the website</source>
      <translation>Website öffnen</translation>
    </message>
    <message>
      <source>{file} is written.</source>
      <translation>{file} ist geschrieben.</translation>
    </message>
    <message>
      <source>The website needs the library Leaflet (160 kB), which this copy of the plugin lacks. May it be downloaded once from {address}?</source>
      <translation>Die Website braucht die Bibliothek Leaflet (160 kB), die dieser Kopie der Erweiterung fehlt. Darf sie einmal von {address} heruntergeladen werden?</translation>
    </message>
    <message>
      <source>References: today's parcels or buildings, or a map</source>
      <translation>Referenzen: Flurstücke, Gebäude, Karte</translation>
    </message>
    <message>
      <source>Further layers to align to at the same time</source>
      <translation>Weitere Layer, an denen zugleich ausgerichtet wird</translation>
    </message>
    <message>
      <source>Turn clockwise</source>
      <translation>Nach rechts drehen</translation>
    </message>
    <message>
      <source>Turn by 180°</source>
      <translation>Um 180° drehen</translation>
    </message>
    <message>
      <source>Turn anticlockwise</source>
      <translation>Nach links drehen</translation>
    </message>
    <message>
      <source>Mark as checked</source>
      <translation>Als geprüft markieren</translation>
    </message>
    <message>
      <source>Mark as not checked</source>
      <translation>Als ungeprüft markieren</translation>
    </message>
    <message>
      <source>Leave out</source>
      <translation>Auslassen</translation>
    </message>
    <message>
      <source>Take in again</source>
      <translation>Wieder aufnehmen</translation>
    </message>
    <message>
      <source>Show its folder</source>
      <translation>Ordner zeigen</translation>
    </message>
    <message>
      <source>Checked</source>
      <translation>Geprüft</translation>
    </message>
    <message>
      <source>Keep this scan off the map.</source>
      <translation>Diesen Scan nicht in die Karte aufnehmen.</translation>
    </message>
    <message>
      <source>Select a scan, here or on the map.</source>
      <translation>Wählen Sie einen Scan, hier oder in der Karte.</translation>
    </message>
    <message>
      <source>{count} scans are selected. Right-click the list to see what you can do.</source>
      <translation>{count} Scans sind gewählt. Ein Rechtsklick in die Liste zeigt, was Sie damit tun können.</translation>
    </message>
    <message>
      <source>No name</source>
      <translation>Ohne Namen</translation>
    </message>
    <message>
      <source>{status}, in the mosaic</source>
      <translation>{status}, im Mosaik</translation>
    </message>
    <message>
      <source>{status}, not shown</source>
      <translation>{status}, nicht gezeigt</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Keine</translation>
    </message>
    <message>
      <source>A quarter, clockwise</source>
      <translation>Viertel, im Uhrzeigersinn</translation>
    </message>
    <message>
      <source>A half</source>
      <translation>Halbe Drehung</translation>
    </message>
    <message>
      <source>A quarter, anticlockwise</source>
      <translation>Viertel, gegen den Uhrzeigersinn</translation>
    </message>
    <message>
      <source>Bilinear</source>
      <translation>Bilinear</translation>
    </message>
    <message>
      <source>Cubic (sharper, slower)</source>
      <translation>Kubisch (schärfer, langsamer)</translation>
    </message>
    <message>
      <source>Nearest neighbour</source>
      <translation>Nächster Nachbar</translation>
    </message>
    <message>
      <source>Lossless (DEFLATE)</source>
      <translation>Verlustfrei (DEFLATE)</translation>
    </message>
    <message>
      <source>Small (JPEG)</source>
      <translation>Klein (JPEG)</translation>
    </message>
    <message>
      <source>Folder of scans</source>
      <translation>Ordner mit Scans</translation>
    </message>
    <message>
      <source>CRS of the result</source>
      <translation>KBS des Ergebnisses</translation>
    </message>
    <message>
      <source>Turn that makes the scan upright</source>
      <translation>Drehung, die den Scan aufrichtet</translation>
    </message>
    <message>
      <source>Resampling</source>
      <translation>Abtastung</translation>
    </message>
    <message>
      <source>Compression</source>
      <translation>Kompression</translation>
    </message>
    <message>
      <source>A change places all sheets again. It can be undone.</source>
      <translation>Eine Änderung passt alle Blätter neu ein. Sie lässt sich rückgängig machen.</translation>
    </message>
    <message>
      <source>Also search the folders inside it</source>
      <translation>Auch Unterordner durchsuchen</translation>
    </message>
    <message>
      <source>Cut off the margins</source>
      <translation>Blattränder abschneiden</translation>
    </message>
    <message>
      <source>Bring all paper to one tone</source>
      <translation>Alles Papier auf einen Ton bringen</translation>
    </message>
    <message>
      <source>The image is already cut to the frame</source>
      <translation>Das Bild ist schon auf den Rahmen zugeschnitten</translation>
    </message>
    <message>
      <source>Also write a .points file for each sheet</source>
      <translation>Für jedes Blatt auch eine .points-Datei schreiben</translation>
    </message>
    <message>
      <source>Place the scans that are waiting, new or changed.</source>
      <translation>Die wartenden, neuen und geänderten Scans einpassen.</translation>
    </message>
    <message>
      <source>Update</source>
      <translation>Aktualisieren</translation>
    </message>
    <message>
      <source>{count} good</source>
      <translation>{count} gut</translation>
    </message>
    <message>
      <source>{count} to look at</source>
      <translation>{count} zu prüfen</translation>
    </message>
    <message>
      <source>{count} waiting</source>
      <translation>{count} wartend</translation>
    </message>
    <message>
      <source>{count} left out</source>
      <translation>{count} ausgelassen</translation>
    </message>
    <message>
      <source>Opacity</source>
      <translation>Deckkraft</translation>
    </message>
    <message>
      <source>Open</source>
      <translation>Öffnen</translation>
    </message>
    <message>
      <source>Place</source>
      <translation>Einpassen</translation>
    </message>
    <message>
      <source>Describe</source>
      <translation>Beschreiben</translation>
    </message>
    <message>
      <source>Frame</source>
      <translation>Rahmen</translation>
    </message>
    <message>
      <source>By hand</source>
      <translation>Von Hand</translation>
    </message>
    <message>
      <source>Plan</source>
      <translation>Plan</translation>
    </message>
    <message>
      <source>Outline</source>
      <translation>Umriss</translation>
    </message>
    <message>
      <source>The survey says where a sheet of a given name lies, and its size.</source>
      <translation>Die Vermessung bestimmt, wo ein Blatt mit einem bestimmten Namen liegt und wie groß es ist.</translation>
    </message>
    <message>
      <source>Another series of sheets</source>
      <translation>Anderes Kartenwerk</translation>
    </message>
    <message>
      <source>The sheets must be rectangles of one size, counted outward from an origin at which four of them meet: NW 1-1, NO 1-1, SW 1-1 and SO 1-1. Count longitude from Greenwich.</source>
      <translation>Die Blätter müssen gleich große Rechtecke sein und von einem Ursprung aus gezählt werden, an dem vier von ihnen zusammenstoßen: NW 1-1, NO 1-1, SW 1-1 und SO 1-1. Zählen Sie die Länge ab Greenwich.</translation>
    </message>
    <message>
      <source>Today's maps or GPS (ETRS89, WGS 84)</source>
      <translation>Heutigen Karten oder GPS (ETRS89, WGS 84)</translation>
    </message>
    <message>
      <source>Older German maps (DHDN)</source>
      <translation>Älteren deutschen Karten (DHDN)</translation>
    </message>
    <message>
      <source>As the width</source>
      <translation>Wie die Breite</translation>
    </message>
    <message>
      <source>Name of the series</source>
      <translation>Name des Kartenwerks</translation>
    </message>
    <message>
      <source>Latitude of the origin</source>
      <translation>Geographische Breite des Ursprungs</translation>
    </message>
    <message>
      <source>Longitude of the origin</source>
      <translation>Geographische Länge des Ursprungs</translation>
    </message>
    <message>
      <source>These are taken from</source>
      <translation>Sie stammen aus</translation>
    </message>
    <message>
      <source>Width of a sheet on the ground</source>
      <translation>Breite eines Blattes im Gelände</translation>
    </message>
    <message>
      <source>Height of a sheet on the ground</source>
      <translation>Höhe eines Blattes im Gelände</translation>
    </message>
    <message>
      <source>Another series…</source>
      <translation>Anderes Kartenwerk…</translation>
    </message>
    <message>
      <source>Give the series a name, and its origin's latitude and longitude.</source>
      <translation>Geben Sie den Namen des Kartenwerks sowie Breite und Länge seines Ursprungs an.</translation>
    </message>
    <message>
      <source>Before</source>
      <translation>Vorher</translation>
    </message>
    <message>
      <source>Show this sheet where it lay before it was moved.</source>
      <translation>Dieses Blatt dort zeigen, wo es vor dem Verschieben lag.</translation>
    </message>
    <message>
      <source>Align a sheet to today's parcels</source>
      <translation>Blatt an heutigen Flurstücken ausrichten</translation>
    </message>
    <message>
      <source>align,match,register,parcels,buildings,tie points,georeference,raster</source>
      <translation>ausrichten,abgleichen,registrieren,Flurstücke,Gebäude,Verknüpfungspunkte,georeferenzieren,Raster</translation>
    </message>
    <message>
      <source>Moves a roughly placed old map onto today's parcels or buildings, without a click.</source>
      <translation>Rückt eine grob eingepasste alte Karte ohne einen Klick auf die heutigen Flurstücke oder Gebäude.</translation>
    </message>
    <message>
      <source>The lines of the map are compared with those of the reference. The sheet gets the simplest correction that the tie points support, and follows local distortion where they are dense. Parcels work best, and buildings do in towns. Road axes do not.</source>
      <translation>Die Linien der Karte werden mit denen der Referenz verglichen. Das Blatt erhält die einfachste Korrektur, die die Verknüpfungspunkte tragen, und folgt örtlichem Verzug, wo sie dicht liegen. Am besten eignen sich Flurstücke, in Städten auch Gebäude. Straßenachsen eignen sich nicht.</translation>
    </message>
    <message>
      <source>The references may be vectors, raster files or web maps (WMS, WMTS, XYZ), in any CRS. What a web map sends is kept, so that a second run needs no network.</source>
      <translation>Die Referenzen dürfen Vektoren, Rasterdateien oder Webkarten (WMS, WMTS, XYZ) in jedem KBS sein. Was eine Webkarte liefert, wird aufbewahrt, sodass ein zweiter Lauf kein Netz braucht.</translation>
    </message>
    <message>
      <source>The status is “good”, “doubtful” (moved, but look at it) or “none” (left where it was). The log gives the reason.</source>
      <translation>Der Status ist „good“, „doubtful“ (verschoben, aber bitte ansehen) oder „none“ (nicht verschoben). Das Protokoll nennt den Grund.</translation>
    </message>
    <message>
      <source>Example: a sheet that lies 20 m off, and the parcels of its commune.</source>
      <translation>Beispiel: ein Blatt, das 20 m daneben liegt, und die Flurstücke seiner Gemeinde.</translation>
    </message>
    <message>
      <source>Placed sheet</source>
      <translation>Eingepasstes Blatt</translation>
    </message>
    <message>
      <source>The sheet must be a raster file. Save a web map as a GeoTIFF first.</source>
      <translation>Das Blatt muss eine Rasterdatei sein. Speichern Sie eine Webkarte zuerst als GeoTIFF.</translation>
    </message>
    <message>
      <source>The raster lies outside its CRS. Check the CRS.</source>
      <translation>Das Raster liegt außerhalb seines KBS. Prüfen Sie das KBS.</translation>
    </message>
    <message>
      <source>No match: the sheet stays where it was.</source>
      <translation>Keine Übereinstimmung: Das Blatt bleibt, wo es war.</translation>
    </message>
    <message>
      <source>Aligned sheet</source>
      <translation>Ausgerichtetes Blatt</translation>
    </message>
    <message>
      <source>Tie points</source>
      <translation>Verknüpfungspunkte</translation>
    </message>
    <message>
      <source>Status</source>
      <translation>Status</translation>
    </message>
    <message>
      <source>Doubts</source>
      <translation>Zweifel</translation>
    </message>
    <message>
      <source>Kind of correction</source>
      <translation>Art der Korrektur</translation>
    </message>
    <message>
      <source>Root mean square of the residuals (m)</source>
      <translation>Quadratisches Mittel der Restklaffen (m)</translation>
    </message>
    <message>
      <source>Likely error (m)</source>
      <translation>Wahrscheinlicher Fehler (m)</translation>
    </message>
    <message>
      <source>The result is a GeoTIFF, so its name must end in .tif.</source>
      <translation>Das Ergebnis ist ein GeoTIFF, daher muss sein Name auf .tif enden.</translation>
    </message>
    <message>
      <source>{name}, aligned</source>
      <translation>{name}, ausgerichtet</translation>
    </message>
    <message>
      <source>Choose at least one layer in {parameter}.</source>
      <translation>Wählen Sie unter {parameter} mindestens einen Layer.</translation>
    </message>
    <message>
      <source>Calibrate against control points</source>
      <translation>An Passpunkten kalibrieren</translation>
    </message>
    <message>
      <source>calibrate,control points,rotation,scale,shift,residuals,Helmert,fit</source>
      <translation>kalibrieren,Passpunkte,Drehung,Maßstab,Verschiebung,Restklaffungen,Helmert,Einpassung</translation>
    </message>
    <message>
      <source>Measures how the old net lies on the ground, and saves that as a system file.</source>
      <translation>Misst, wie das alte Netz im Gelände liegt, und speichert das als Systemdatei.</translation>
    </message>
    <message>
      <source>Each point stands at its modern position and carries its old Soldner coordinates. The fit moves the origin, then turns and scales the net about it on the curved surface. A positive rotation is clockwise; a positive scale means that true lengths exceed the net's. With too few or too close points only the shift is fitted. Blunders are flagged and left out.</source>
      <translation>Jeder Passpunkt steht an seiner heutigen Lage und trägt seine alten Soldner-Koordinaten. Die Einpassung verschiebt den Nullpunkt und dreht und streckt dann das Netz auf der gekrümmten Fläche um ihn. Eine positive Drehung läuft im Uhrzeigersinn; ein positiver Maßstab heißt, dass die wahren Längen größer sind als die des Netzes. Bei zu wenigen oder zu nahen Punkten wird nur die Verschiebung bestimmt. Grobe Fehler werden gekennzeichnet und ausgelassen.</translation>
    </message>
    <message>
      <source>On request a smooth correction is added, as far as the points bear it out. What the fit does not estimate, it keeps from the chosen system, and its figures are totals.</source>
      <translation>Auf Wunsch kommt eine glatte Korrektur hinzu, soweit die Punkte sie belegen. Was die Einpassung nicht bestimmt, behält sie vom gewählten System; ihre Zahlen sind Gesamtwerte.</translation>
    </message>
    <message>
      <source>Give the file to any other algorithm as its system file. Each residual line runs from the calibrated position to the modern one.</source>
      <translation>Geben Sie die Datei bei jedem anderen Werkzeug als Systemdatei an. Jede Restklaffung läuft von der kalibrierten zur heutigen Lage.</translation>
    </message>
    <message>
      <source>Example: six church towers from an old register, 50 km apart and each good to half a metre, fix the rotation to about one arc-second.</source>
      <translation>Beispiel: Sechs Kirchtürme aus einem alten Verzeichnis, 50 km voneinander entfernt und je auf einen halben Meter genau, bestimmen die Drehung auf etwa eine Bogensekunde.</translation>
    </message>
    <message>
      <source>Control points at their modern positions</source>
      <translation>Passpunkte in ihrer heutigen Lage</translation>
    </message>
    <message>
      <source>Blunders left out of the fit: {count}. Rows: {rows}.</source>
      <translation>Ausgelassene grobe Fehler: {count}. Zeilen: {rows}.</translation>
    </message>
    <message>
      <source>Calibrate against a sheet index</source>
      <translation>An einer Blattübersicht kalibrieren</translation>
    </message>
    <message>
      <source>calibrate,sheet index,sheet cut,corners,rotation,scale,correction,Bavaria</source>
      <translation>kalibrieren,Blattübersicht,Blattschnitt,Flurkartenschnitt,Blattecken,Drehung,Maßstab,Korrektur,Bayern</translation>
    </message>
    <message>
      <source>Corners used</source>
      <translation>Verwendete Ecken</translation>
    </message>
    <message>
      <source>The outline is not within 5000 km of the origin. Check the layer's CRS.</source>
      <translation>Der Umriss liegt nicht innerhalb von 5000 km um den Nullpunkt. Prüfen Sie das KBS des Layers.</translation>
    </message>
    <message>
      <source>Ties a system to the ground by a published index of its sheets, in one step.</source>
      <translation>Bindet ein System in einem Schritt über seine veröffentlichte Blattübersicht an das Gelände.</translation>
    </message>
    <message>
      <source>The index is a polygon layer in any CRS, with a field of sheet names. Only the true corners of the sheets are used. Clipped sheets, wrong names and repeated names do no harm: the residuals have a row for each sheet, and its field “problem” says what is amiss. The line shows the sheet's worst corner.</source>
      <translation>Die Übersicht ist ein Polygonlayer in beliebigem KBS mit einem Feld der Blattnamen. Nur die wahren Blattecken werden verwendet. Beschnittene Blätter, falsche und doppelte Namen schaden nicht: Die Restklaffungen haben für jedes Blatt eine Zeile, deren Feld „problem“ sagt, was nicht stimmt. Die Linie zeigt die schlechteste Ecke des Blattes.</translation>
    </message>
    <message>
      <source>Choose the saved file as the system in the plugin's menu, and every dialog offers it.</source>
      <translation>Wählen Sie die gespeicherte Datei im Menü der Erweiterung als System, dann schlägt jeder Dialog sie vor.</translation>
    </message>
    <message>
      <source>Example: a layer of the Bavarian sheet cut, “Flurkartenschnitt 1:5000”, calibrates all Bavaria, if you can obtain one.</source>
      <translation>Beispiel: Ein Layer des bayerischen „Flurkartenschnitts 1:5000“ kalibriert ganz Bayern, sofern Sie einen beschaffen können.</translation>
    </message>
    <message>
      <source>The outline lies {length} from sheet {sheet}. Check its name and place.</source>
      <translation>Der Umriss liegt {length} neben dem Blatt {sheet}. Prüfen Sie Namen und Lage.</translation>
    </message>
    <message>
      <source>The sheets do not lie where their names put them in the system {system}. Check the system, the field with the names, and the layer's CRS.</source>
      <translation>Die Blätter liegen nicht dort, wohin ihre Namen im System {system} weisen. Prüfen Sie das System, das Feld mit den Namen und das KBS des Layers.</translation>
    </message>
    <message>
      <source>Sheet {sheet} stands in row {row} too. Each corner counts once.</source>
      <translation>Das Blatt {sheet} steht auch in Zeile {row}. Jede Ecke zählt einmal.</translation>
    </message>
    <message>
      <source>Sheet index</source>
      <translation>Blattübersicht</translation>
    </message>
    <message>
      <source>Field with the names</source>
      <translation>Feld mit den Namen</translation>
    </message>
    <message>
      <source>The index has no sheet with a readable name and a true corner.</source>
      <translation>Die Übersicht hat kein Blatt mit lesbarem Namen und einer wahren Ecke.</translation>
    </message>
    <message>
      <source>The calibration moves the sheets by {length}. Check that the index counts its sheets as the system does before you use the file.</source>
      <translation>Die Kalibrierung verschiebt die Blätter um {length}. Prüfen Sie, ob die Übersicht ihre Blätter wie das System zählt, bevor Sie die Datei verwenden.</translation>
    </message>
    <message>
      <source>Sheet {sheet} is clipped or out of shape. True corners: {count} of 4.</source>
      <translation>Das Blatt {sheet} ist beschnitten oder verformt. Wahre Ecken: {count} von 4.</translation>
    </message>
    <message>
      <source>Corners used: {corners}, of {sheets} sheets.</source>
      <translation>Verwendete Ecken: {corners}, aus {sheets} Blättern.</translation>
    </message>
    <message>
      <source>Compare geodesic methods</source>
      <translation>Geodätische Verfahren vergleichen</translation>
    </message>
    <message>
      <source>geodesic,accuracy,error,series,report,Bessel,Jordan,Frischauf</source>
      <translation>geodätische Linie,Genauigkeit,Fehler,Reihe,Bericht,Bessel,Jordan,Frischauf</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Verfahren</translation>
    </message>
    <message>
      <source>Key of the method</source>
      <translation>Kürzel des Verfahrens</translation>
    </message>
    <message>
      <source>Order</source>
      <translation>Ordnung</translation>
    </message>
    <message>
      <source>Distance (m)</source>
      <translation>Strecke (m)</translation>
    </message>
    <message>
      <source>Largest error (m)</source>
      <translation>Größter Fehler (m)</translation>
    </message>
    <message>
      <source>Azimuth of the largest error (°)</source>
      <translation>Azimut des größten Fehlers (°)</translation>
    </message>
    <message>
      <source>Median error (m)</source>
      <translation>Median des Fehlers (m)</translation>
    </message>
    <message>
      <source>Measures every method for geodesic endpoints against pyproj.</source>
      <translation>Misst jedes Verfahren für den Endpunkt einer geodätischen Linie an pyproj.</translation>
    </message>
    <message>
      <source>The table has a row for each method and distance, with the largest error over all azimuths; it is empty where a series fails. The report plots the errors, and gives the distance up to which each method holds 1 mm, 1 cm and 1 m.</source>
      <translation>Die Tabelle hat je Verfahren und Strecke eine Zeile mit dem größten Fehler über alle Azimute; wo eine Reihe versagt, bleibt er leer. Der Bericht zeichnet die Fehler auf und nennt die Strecke, bis zu der jedes Verfahren 1 mm, 1 cm und 1 m einhält.</translation>
    </message>
    <message>
      <source>Example: from Munich, Soldner's working form holds 1 m up to about 56 km.</source>
      <translation>Beispiel: Von München aus halten Soldners Gebrauchsformeln 1 m bis etwa 56 km ein.</translation>
    </message>
    <message>
      <source>Latitude of the start</source>
      <translation>Breite des Anfangspunkts</translation>
    </message>
    <message>
      <source>Longest distance</source>
      <translation>Längste Strecke</translation>
    </message>
    <message>
      <source>Errors of the methods</source>
      <translation>Fehler der Verfahren</translation>
    </message>
    <message>
      <source>Comparison report</source>
      <translation>Vergleichsbericht</translation>
    </message>
    <message>
      <source>Default (Bessel 1841)</source>
      <translation>Vorgabe (Bessel 1841)</translation>
    </message>
    <message>
      <source>Export a collection as one file</source>
      <translation>Sammlung als eine Datei exportieren</translation>
    </message>
    <message>
      <source>export,publish,mosaic,COG,GeoTIFF,MBTiles,GeoPackage,KMZ,Google Earth,JPEG</source>
      <translation>exportieren,veröffentlichen,Mosaik,COG,GeoTIFF,MBTiles,GeoPackage,KMZ,Google Earth,JPEG</translation>
    </message>
    <message>
      <source>Writes the mosaic of a collection into one file, with its credit and its sources.</source>
      <translation>Schreibt das Mosaik einer Sammlung in eine Datei, mit Quellenvermerk und Quellen.</translation>
    </message>
    <message>
      <source>The file's ending gives the format: a Cloud Optimized GeoTIFF or a GeoPackage for a GIS, MBTiles for a phone, KMZ for Google Earth, or a JPEG with a world file. All decisions of the workbench count. Only an earlier export is replaced.</source>
      <translation>Die Endung der Datei bestimmt das Format: ein Cloud Optimized GeoTIFF oder ein GeoPackage für ein GIS, MBTiles fürs Smartphone, KMZ für Google Earth oder ein JPEG mit World-Datei. Alle Entscheidungen der Werkbank gelten. Ersetzt wird nur ein früherer Export.</translation>
    </message>
    <message>
      <source>Example: choose the workbench's results folder, and the file “parish.kmz”.</source>
      <translation>Beispiel: Wählen Sie den Ergebnisordner der Werkbank und die Datei „Gemeinde.kmz“.</translation>
    </message>
    <message>
      <source>{path} is written, and has {size}.</source>
      <translation>{path} ist geschrieben und hat {size}.</translation>
    </message>
    <message>
      <source>Lossless</source>
      <translation>Verlustfrei</translation>
    </message>
    <message>
      <source>Extent</source>
      <translation>Ausdehnung</translation>
    </message>
    <message>
      <source>Pixel size in metres (empty: as scanned)</source>
      <translation>Pixelgröße in Metern (leer: wie gescannt)</translation>
    </message>
    <message>
      <source>Number of scans published</source>
      <translation>Zahl der veröffentlichten Scans</translation>
    </message>
    <message>
      <source>The file has no credit. Give one, or describe the scans.</source>
      <translation>Die Datei hat keinen Quellenvermerk. Geben Sie einen an, oder beschreiben Sie die Scans.</translation>
    </message>
    <message>
      <source>Scans: {count}. Pixels: {columns} × {rows}.</source>
      <translation>Scans: {count}. Pixel: {columns} × {rows}.</translation>
    </message>
    <message>
      <source>The pixel size must be from {least} to {most} m.</source>
      <translation>Die Pixelgröße muss zwischen {least} und {most} m liegen.</translation>
    </message>
    <message>
      <source>Find the frame of a scan</source>
      <translation>Rahmen eines Scans finden</translation>
    </message>
    <message>
      <source>scan,frame,neatline,corner,detect,raster,map sheet</source>
      <translation>Scan,Rahmen,Randlinie,Ecke,erkennen,Raster,Kartenblatt</translation>
    </message>
    <message>
      <source>Corner</source>
      <translation>Ecke</translation>
    </message>
    <message>
      <source>Column (pixels)</source>
      <translation>Spalte (Pixel)</translation>
    </message>
    <message>
      <source>Row (pixels)</source>
      <translation>Zeile (Pixel)</translation>
    </message>
    <message>
      <source>Finds the four corners of the neatline, the line that bounds the map, in a scan.</source>
      <translation>Findet in einem Scan die vier Ecken der Randlinie, die das Kartenbild begrenzt.</translation>
    </message>
    <message>
      <source>It works on any map series with a rectangular frame. It reports any doubts, and refuses a scan without a frame. Positions are pixels of the file as stored, counted from the top left corner of the image; the middle of the first pixel is 0.5, 0.5.</source>
      <translation>Das gelingt bei jedem Kartenwerk mit rechteckigem Rahmen. Zweifel werden gemeldet, und ein Scan ohne Rahmen wird abgelehnt. Lagen sind Pixel der Datei, wie sie gespeichert ist, gezählt ab der linken oberen Bildecke; die Mitte des ersten Pixels ist 0,5; 0,5.</translation>
    </message>
    <message>
      <source>Example: for a frame 1000 m wide and 1250 m high, give the proportion 0.8.</source>
      <translation>Beispiel: Für einen Rahmen von 1000 m Breite und 1250 m Höhe geben Sie das Verhältnis 0,8 an.</translation>
    </message>
    <message>
      <source>Width of the frame divided by its height</source>
      <translation>Breite des Rahmens geteilt durch seine Höhe</translation>
    </message>
    <message>
      <source>Corners of the frame</source>
      <translation>Ecken des Rahmens</translation>
    </message>
    <message>
      <source>Rotation (°)</source>
      <translation>Drehung (°)</translation>
    </message>
    <message>
      <source>Edge residual (pixels)</source>
      <translation>Restfehler der Kanten (Pixel)</translation>
    </message>
    <message>
      <source>Points from Soldner coordinates</source>
      <translation>Punkte aus Soldner-Koordinaten</translation>
    </message>
    <message>
      <source>abscissa,ordinate,register,cadastre,Bavaria,Cassini,convert</source>
      <translation>Abszisse,Ordinate,Koordinatenverzeichnis,Kataster,Bayern,Cassini,umrechnen</translation>
    </message>
    <message>
      <source>Historical latitude (°)</source>
      <translation>Historische Breite (°)</translation>
    </message>
    <message>
      <source>Historical longitude from the origin (°)</source>
      <translation>Historische Länge ab Nullpunkt (°)</translation>
    </message>
    <message>
      <source>Meridian convergence (°)</source>
      <translation>Meridiankonvergenz (°)</translation>
    </message>
    <message>
      <source>Series against exact (m)</source>
      <translation>Reihe gegen strenge Lösung (m)</translation>
    </message>
    <message>
      <source>Puts a table of Soldner coordinates on today's map.</source>
      <translation>Bringt eine Tabelle von Soldner-Koordinaten auf die heutige Karte.</translation>
    </message>
    <message>
      <source>The table may be a layer, or a CSV, text, xlsx or ods file as it is. Fields left empty are found under their usual names, such as Abszisse and Ordinate. A unit in a heading is believed, and a total is never put on the map.</source>
      <translation>Die Tabelle kann ein Layer sein oder eine CSV-, Text-, xlsx- oder ods-Datei, so wie sie ist. Leer gelassene Felder werden unter ihren üblichen Namen gefunden, etwa Abszisse und Ordinate. Eine Einheit in der Überschrift gilt, und eine Summe kommt nie auf die Karte.</translation>
    </message>
    <message>
      <source>The position is exact: from the origin along its meridian by the abscissa, then at a right angle along a geodesic by the ordinate. In Bavaria the abscissa is positive to the north and the ordinate to the west. How well the old net fits the ground is another matter; the log says what is known.</source>
      <translation>Die Lage wird streng berechnet: vom Nullpunkt um die Abszisse auf seinem Meridian, dann im rechten Winkel um die Ordinate auf einer geodätischen Linie. In Bayern zählt die Abszisse positiv nach Norden, die Ordinate positiv nach Westen. Wie gut das alte Netz ins Gelände passt, ist eine andere Frage; das Protokoll sagt, was bekannt ist.</translation>
    </message>
    <message>
      <source>The new fields give the latitude, the longitude from the origin and the meridian convergence as Soldner's series of 1810 computes them, for comparison with old lists. They are not modern coordinates. diff_m is the error of that series.</source>
      <translation>Die neuen Felder geben die Breite, die Länge ab dem Nullpunkt und die Meridiankonvergenz so an, wie Soldners Reihe von 1810 sie liefert, zum Vergleich mit alten Verzeichnissen. Es sind keine heutigen Koordinaten. diff_m ist der Fehler dieser Reihe.</translation>
    </message>
    <message>
      <source>Example: in Bavarian Ruten, abscissa -12816.77 and ordinate 14385.37 is the church tower on the Hoher Peißenberg.</source>
      <translation>Beispiel: In bayerischen Ruten ist Abszisse -12816,77 und Ordinate 14385,37 der Kirchturm auf dem Hohen Peißenberg.</translation>
    </message>
    <message>
      <source>This concerns lat_hist, lon_hist and converg only; the points are exact.</source>
      <translation>Das betrifft nur lat_hist, lon_hist und converg; die Punkte sind streng berechnet.</translation>
    </message>
    <message>
      <source>Table of coordinates</source>
      <translation>Koordinatentabelle</translation>
    </message>
    <message>
      <source>Geodesic endpoints</source>
      <translation>Endpunkte geodätischer Linien</translation>
    </message>
    <message>
      <source>geodesic,direct problem,azimuth,distance,Bessel,Jordan,Frischauf,bearing</source>
      <translation>geodätische Linie,erste Hauptaufgabe,Azimut,Strecke,Bessel,Jordan,Frischauf,Richtung</translation>
    </message>
    <message>
      <source>Latitude of the end (°)</source>
      <translation>Breite des Endpunkts (°)</translation>
    </message>
    <message>
      <source>Longitude of the end (°)</source>
      <translation>Länge des Endpunkts (°)</translation>
    </message>
    <message>
      <source>Azimuth at the end (°)</source>
      <translation>Azimut im Endpunkt (°)</translation>
    </message>
    <message>
      <source>Finds where a geodesic ends, from its start, its azimuth and its length.</source>
      <translation>Berechnet aus Anfangspunkt, Azimut und Länge, wo eine geodätische Linie endet.</translation>
    </message>
    <message>
      <source>The azimuth is a true azimuth: it counts clockwise from the meridian, not from the grid north of the layer's CRS, and is not a Soldner direction angle. Azimuth and distance may each be a field, a value or an expression. end_azi is the onward direction at the end, from north.</source>
      <translation>Das Azimut ist ein wahres Azimut: Es zählt im Uhrzeigersinn vom Meridian, nicht von Gitternord des Layer-KBS, und ist kein Soldner-Richtungswinkel. Azimut und Strecke können je ein Feld, ein Wert oder ein Ausdruck sein. end_azi ist die weiterführende Richtung im Endpunkt, von Norden gezählt.</translation>
    </message>
    <message>
      <source>Bessel's method and pyproj are exact at any length. The others are historical series for short lines; diff_m is each result's distance from pyproj's. On an ellipsoid, Jordan's spherical series works on Bessel's auxiliary sphere of reduced latitudes. Latitudes and longitudes are those of the layer's own datum, whichever ellipsoid you choose.</source>
      <translation>Bessels Verfahren und pyproj sind bei jeder Länge streng. Die anderen sind historische Reihen für kurze Linien; diff_m ist der Abstand jedes Ergebnisses von dem von pyproj. Auf einem Ellipsoid rechnet Jordans sphärische Reihe auf Bessels Hilfskugel der reduzierten Breiten. Breiten und Längen sind die im Datum des Layers, welches Ellipsoid Sie auch wählen.</translation>
    </message>
    <message>
      <source>Example: from Munich, the azimuth 48°18'03.029" from south and 19266.71 Ruten lead to the Hoher Peißenberg.</source>
      <translation>Beispiel: Von München führen das Azimut 48°18'03,029" von Süden und 19266,71 Ruten zum Hohen Peißenberg.</translation>
    </message>
    <message>
      <source>Order of Jordan's spherical series</source>
      <translation>Ordnung von Jordans sphärischer Reihe</translation>
    </message>
    <message>
      <source>North</source>
      <translation>Norden</translation>
    </message>
    <message>
      <source>South, as Soldner does</source>
      <translation>Süden, wie bei Soldner</translation>
    </message>
    <message>
      <source>Bessel's method has no such limit.</source>
      <translation>Bessels Verfahren hat diese Grenze nicht.</translation>
    </message>
    <message>
      <source>Start points</source>
      <translation>Anfangspunkte</translation>
    </message>
    <message>
      <source>True azimuth</source>
      <translation>Wahres Azimut</translation>
    </message>
    <message>
      <source>The azimuth counts clockwise from</source>
      <translation>Das Azimut zählt im Uhrzeigersinn von</translation>
    </message>
    <message>
      <source>Distance</source>
      <translation>Strecke</translation>
    </message>
    <message>
      <source>Endpoints</source>
      <translation>Endpunkte</translation>
    </message>
    <message>
      <source>Geodesics</source>
      <translation>Geodätische Linien</translation>
    </message>
    <message>
      <source>This series fails so far from the start. Use Bessel's method.</source>
      <translation>Diese Reihe versagt so weit vom Anfangspunkt. Verwenden Sie Bessels Verfahren.</translation>
    </message>
    <message>
      <source>Geodesic distance and azimuths</source>
      <translation>Geodätische Strecke und Azimute</translation>
    </message>
    <message>
      <source>geodesic,inverse problem,azimuth,distance,length,Bessel,Jordan</source>
      <translation>geodätische Linie,zweite Hauptaufgabe,Azimut,Strecke,Länge,Bessel,Jordan</translation>
    </message>
    <message>
      <source>Azimuth at the start (°)</source>
      <translation>Azimut im Anfangspunkt (°)</translation>
    </message>
    <message>
      <source>Solved by</source>
      <translation>Gelöst von</translation>
    </message>
    <message>
      <source>Finds the shortest line from the first to the last vertex of each line.</source>
      <translation>Berechnet die kürzeste Linie vom ersten zum letzten Stützpunkt jeder Linie.</translation>
    </message>
    <message>
      <source>It uses Bessel's method by iteration. Near the antipode, where that does not settle, pyproj answers, and the field solved_by says so. Both azimuths point onward and count clockwise from true north; a line of no length has none.</source>
      <translation>Verwendet wird Bessels Verfahren mit Iteration. Nahe dem Gegenpunkt, wo sie nicht konvergiert, antwortet pyproj, und das Feld solved_by sagt es. Beide Azimute weisen in Laufrichtung und zählen im Uhrzeigersinn von geografisch Nord; eine Linie ohne Länge hat keine.</translation>
    </message>
    <message>
      <source>Example: on Bessel's ellipsoid, from 45° N, 0° E to 55° N, 10° E is 1 320 284.37 m at an azimuth of 29.05429°.</source>
      <translation>Beispiel: Auf dem Bessel-Ellipsoid sind es von 45° N, 0° O nach 55° N, 10° O 1 320 284,37 m unter dem Azimut 29,05429°.</translation>
    </message>
    <message>
      <source>Lines</source>
      <translation>Linien</translation>
    </message>
    <message>
      <source>Lines with distance and azimuths</source>
      <translation>Linien mit Strecke und Azimuten</translation>
    </message>
    <message>
      <source>Lines near the antipode, solved by pyproj: {count}.</source>
      <translation>Von pyproj gelöste Linien nahe dem Gegenpunkt: {count}.</translation>
    </message>
    <message>
      <source>Georeference a folder of scans</source>
      <translation>Ordner mit Scans georeferenzieren</translation>
    </message>
    <message>
      <source>scan,georeference,batch,folder,mosaic,VRT,seamless,raster,cadastral map</source>
      <translation>Scan,georeferenzieren,Stapel,Ordner,Mosaik,VRT,blattschnittfrei,Raster,Flurkarte</translation>
    </message>
    <message>
      <source>Puts every scanned sheet of a folder in its place, and joins them to a mosaic.</source>
      <translation>Legt jedes gescannte Blatt eines Ordners an seinen Platz und fügt alle zu einem Mosaik zusammen.</translation>
    </message>
    <message>
      <source>Sheet names come from the file names, or from a table. A file that cannot be placed does not stop the run: the index and the contact sheet say why. Mend it in the workbench, whose decisions every run keeps. Finished sheets are skipped.</source>
      <translation>Die Blattnamen stammen aus den Dateinamen oder aus einer Tabelle. Eine Datei, die sich nicht einpassen lässt, hält den Lauf nicht an: Übersicht und Kontaktbogen nennen den Grund. Bessern Sie in der Werkbank nach; jeder Lauf behält deren Entscheidungen bei. Fertige Blätter werden übersprungen.</translation>
    </message>
    <message>
      <source>With today's parcels, the sheets are aligned to them and adjusted together. With an area too, scans without a name are identified by their lines.</source>
      <translation>Mit heutigen Flurstücken werden die Blätter daran ausgerichtet und gemeinsam ausgeglichen. Mit einem Gebiet dazu werden Scans ohne Namen an ihren Linien erkannt.</translation>
    </message>
    <message>
      <source>Example: a folder with “NW 10-3.jpg” and “flurkarte-nw-x-4.tif” needs only a second folder for the results.</source>
      <translation>Beispiel: Ein Ordner mit „NW 10-3.jpg“ und „flurkarte-nw-x-4.tif“ braucht nur noch einen zweiten Ordner für die Ergebnisse.</translation>
    </message>
    <message>
      <source>The folder for the results is temporary: QGIS deletes it when it closes, and a saved project then loses the mosaic and the index. Choose a folder to keep them.</source>
      <translation>Der Ordner für die Ergebnisse ist temporär: QGIS löscht ihn beim Beenden, und ein gespeichertes Projekt verliert dann Mosaik und Index. Wählen Sie einen Ordner, um sie zu behalten.</translation>
    </message>
    <message>
      <source>Field with the file names</source>
      <translation>Feld mit den Dateinamen</translation>
    </message>
    <message>
      <source>Field with the sheet names</source>
      <translation>Feld mit den Blattnamen</translation>
    </message>
    <message>
      <source>Table of files and their sheets</source>
      <translation>Tabelle der Dateien und ihrer Blätter</translation>
    </message>
    <message>
      <source>Once the workbench has run a collection, its system and settings stand in for parameters at their defaults. With this, the parameters alone count.</source>
      <translation>Hat die Werkbank eine Sammlung bearbeitet, so gelten deren System und Einstellungen für alle Parameter, die auf ihrer Vorgabe stehen. Hiermit zählen allein die Parameter.</translation>
    </message>
    <message>
      <source>Contact sheet</source>
      <translation>Kontaktbogen</translation>
    </message>
    <message>
      <source>Number of sheets placed</source>
      <translation>Zahl der eingepassten Blätter</translation>
    </message>
    <message>
      <source>Number of files not placed</source>
      <translation>Zahl der nicht eingepassten Dateien</translation>
    </message>
    <message>
      <source>The folder's last run did not note its system, and its sheets have been warped again. If it used a calibration, run again with that system file.</source>
      <translation>Der letzte Lauf in diesem Ordner hat sein System nicht vermerkt, und die Blätter wurden neu entzerrt. Falls er eine Kalibrierung verwendet hat, starten Sie erneut mit dieser Systemdatei.</translation>
    </message>
    <message>
      <source>The folder {path} holds the results of other scans, which are left as they are. These results go to {other}.</source>
      <translation>Der Ordner {path} enthält die Ergebnisse anderer Scans, die unverändert bleiben. Diese Ergebnisse kommen nach {other}.</translation>
    </message>
    <message>
      <source>The folder's last run aligned the sheets to {name}, but this one does not. To align them again, give {parameter}.</source>
      <translation>Der letzte Lauf des Ordners hat die Blätter an {name} ausgerichtet, dieser tut es nicht. Geben Sie {parameter} an, um sie wieder auszurichten.</translation>
    </message>
    <message>
      <source>Override the workbench's settings</source>
      <translation>Werkbank-Einstellungen übergehen</translation>
    </message>
    <message>
      <source>Georeference a scanned sheet</source>
      <translation>Gescanntes Blatt georeferenzieren</translation>
    </message>
    <message>
      <source>scan,georeference,rectify,warp,raster,GeoTIFF,cadastral map,control points</source>
      <translation>Scan,georeferenzieren,entzerren,einpassen,Raster,GeoTIFF,Flurkarte,Passpunkte</translation>
    </message>
    <message>
      <source>Puts a scanned sheet in its place on the map, without control points.</source>
      <translation>Legt ein gescanntes Blatt ohne Passpunkte an seinen Platz auf der Karte.</translation>
    </message>
    <message>
      <source>The sheet's name fixes its corners on the ground. The frame is found in the scan, and its four edges are fitted to the true ones, which removes the distortion of the paper. If north is not at the top of the scan, choose a turn.</source>
      <translation>Der Blattname legt die Ecken im Gelände fest. Der Rahmen wird im Scan gesucht, und seine vier Kanten werden auf die wahren eingepasst; das beseitigt den Papierverzug. Liegt Norden im Scan nicht oben, wählen Sie eine Drehung.</translation>
    </message>
    <message>
      <source>If no frame is found, give its four corners: as a .points file from the Georeferencer, in which the map coordinates may all be 0, or as pixel positions. A .points file beside the scan is used by itself. Coordinates in such a file, and any georeferencing that the scan has, are compared with the sheet's name.</source>
      <translation>Wird kein Rahmen gefunden, geben Sie seine vier Ecken an: als .points-Datei aus der Georeferenzierung, in der alle Kartenkoordinaten 0 sein dürfen, oder als Pixellagen. Eine .points-Datei neben dem Scan wird von selbst verwendet. Koordinaten in einer solchen Datei und eine Georeferenzierung des Scans werden mit dem Blattnamen verglichen.</translation>
    </message>
    <message>
      <source>Example: the scan “NW 10-3.jpg” needs no other setting.</source>
      <translation>Beispiel: Der Scan „NW 10-3.jpg“ braucht keine weitere Einstellung.</translation>
    </message>
    <message>
      <source>Corners as a .points file (if no frame is found)</source>
      <translation>Ecken als .points-Datei (bei Bedarf)</translation>
    </message>
    <message>
      <source>The corners are taken from {file}.</source>
      <translation>Die Ecken stammen aus {file}.</translation>
    </message>
    <message>
      <source>Column and row of each corner, such as 120 95; 5630 110; 5618 5622; 104 5609</source>
      <translation>Spalte und Zeile jeder Ecke, etwa 120 95; 5630 110; 5618 5622; 104 5609</translation>
    </message>
    <message>
      <source>Corners as pixel positions</source>
      <translation>Ecken als Pixellagen</translation>
    </message>
    <message>
      <source>Sheet name (empty: from the file name)</source>
      <translation>Blattname (leer: aus dem Dateinamen)</translation>
    </message>
    <message>
      <source>Georeferenced sheet</source>
      <translation>Georeferenziertes Blatt</translation>
    </message>
    <message>
      <source>Control points</source>
      <translation>Passpunkte</translation>
    </message>
    <message>
      <source>Sheet</source>
      <translation>Blatt</translation>
    </message>
    <message>
      <source>Shrinkage of width against height (%)</source>
      <translation>Papiereingang der Breite gegenüber der Höhe (%)</translation>
    </message>
    <message>
      <source>Give the frame in one way only: a .points file, corners, or as already cut.</source>
      <translation>Geben Sie den Rahmen nur auf eine Weise an: als .points-Datei, als Ecken oder als schon zugeschnitten.</translation>
    </message>
    <message>
      <source>Locate a plan</source>
      <translation>Plan verorten</translation>
    </message>
    <message>
      <source>locate,find,search,plan,village,town,island map,georeference,rotation,scan</source>
      <translation>verorten,finden,suchen,Plan,Ortsblatt,Dorf,Stadt,Inselkarte,georeferenzieren,Drehung,Scan</translation>
    </message>
    <message>
      <source>Reading the references in {area:.1f} km².</source>
      <translation>Die Referenzen werden auf {area:.1f} km² gelesen.</translation>
    </message>
    <message>
      <source>Candidate {rank}: score {score:.1f}, turned by {angle:.1f}°, {pixel:.3f} m a pixel.</source>
      <translation>Kandidat {rank}: Bewertung {score:.1f}, um {angle:.1f}° gedreht, {pixel:.3f} m je Pixel.</translation>
    </message>
    <message>
      <source>Finds where a scanned plan lies in an area, at any angle, and puts it on the map.</source>
      <translation>Findet, wo ein gescannter Plan in einem Gebiet liegt, in jeder Drehung, und bringt ihn auf die Karte.</translation>
    </message>
    <message>
      <source>The plan needs neither a frame nor a name. Its lines are sought in the references, and it is then aligned as a sheet is. Parcels work best; buildings do in towns, and land use with roads in the country. The area may have up to 2500 km², and a smaller one is quicker.</source>
      <translation>Der Plan braucht weder Rahmen noch Namen. Seine Linien werden in den Referenzen gesucht, dann wird er wie ein Blatt ausgerichtet. Am besten eignen sich Flurstücke; in Städten genügen Gebäude, auf dem Land die Nutzung mit den Straßen. Das Gebiet darf bis zu 2500 km² groß sein, ein kleineres geht schneller.</translation>
    </message>
    <message>
      <source>The status is “good” if one place clearly wins and the alignment confirms it. A “doubtful” plan is placed, but look at it. With “none” there is no raster, and the candidates show the places that fit best.</source>
      <translation>Der Status ist „good“, wenn eine Stelle klar vorn liegt und die Ausrichtung sie bestätigt. Bei „doubtful“ ist der Plan platziert, aber sehen Sie ihn sich an. Bei „none“ gibt es kein Raster, und die Kandidaten zeigen die Stellen, die am besten passen.</translation>
    </message>
    <message>
      <source>Example: a village plan at 1:2500, today's parcels, and the municipality's boundary.</source>
      <translation>Beispiel: ein Ortsplan in 1:2500, die heutigen Flurstücke und die Grenze der Gemeinde.</translation>
    </message>
    <message>
      <source>Searching at every angle.</source>
      <translation>Suche in jeder Drehung.</translation>
    </message>
    <message>
      <source>Scanned plan</source>
      <translation>Gescannter Plan</translation>
    </message>
    <message>
      <source>The plan was not located, so there is no raster.</source>
      <translation>Der Plan wurde nicht verortet, daher gibt es kein Raster.</translation>
    </message>
    <message>
      <source>Area to search</source>
      <translation>Suchgebiet</translation>
    </message>
    <message>
      <source>Or: extent to search</source>
      <translation>Oder: Ausdehnung der Suche</translation>
    </message>
    <message>
      <source>Located plan</source>
      <translation>Verorteter Plan</translation>
    </message>
    <message>
      <source>Candidates</source>
      <translation>Kandidaten</translation>
    </message>
    <message>
      <source>Say where to search: give either {area} or {extent}.</source>
      <translation>Sagen Sie, wo gesucht werden soll: Geben Sie entweder {area} oder {extent} an.</translation>
    </message>
    <message>
      <source>{file} is from an earlier run, and stays as it is.</source>
      <translation>{file} stammt aus einem früheren Lauf und bleibt, wie es ist.</translation>
    </message>
    <message>
      <source>Through the normal of</source>
      <translation>Durch die Normale von</translation>
    </message>
    <message>
      <source>Normal sections</source>
      <translation>Normalschnitte</translation>
    </message>
    <message>
      <source>normal section,vertical section,geodesic,azimuth,Jordan,Helmert</source>
      <translation>Normalschnitt,Vertikalschnitt,geodätische Linie,Azimut,Jordan,Helmert</translation>
    </message>
    <message>
      <source>η: start's normal to end's plane (″)</source>
      <translation>η: Normale des Anfangs zur Ebene des Endes (″)</translation>
    </message>
    <message>
      <source>ν: between the planes (″)</source>
      <translation>ν: zwischen den Ebenen (″)</translation>
    </message>
    <message>
      <source>Azimuth difference of the sections (″)</source>
      <translation>Azimutdifferenz der Schnitte (″)</translation>
    </message>
    <message>
      <source>ν by the short-line formula (″)</source>
      <translation>ν nach der Formel für kurze Linien (″)</translation>
    </message>
    <message>
      <source>Azimuth difference by the short-line formula (″)</source>
      <translation>Azimutdifferenz nach der Formel für kurze Linien (″)</translation>
    </message>
    <message>
      <source>Start's section less geodesic (″)</source>
      <translation>Schnitt des Anfangs minus geodätische Linie (″)</translation>
    </message>
    <message>
      <source>End's section less geodesic (″)</source>
      <translation>Schnitt des Endes minus geodätische Linie (″)</translation>
    </message>
    <message>
      <source>Compares the two vertical planes between the first and last vertex of each line.</source>
      <translation>Vergleicht die beiden Vertikalebenen zwischen dem ersten und dem letzten Stützpunkt jeder Linie.</translation>
    </message>
    <message>
      <source>An instrument at either end sights in the plane through its own normal, and on an ellipsoid these planes differ. eta is the angle between the start's normal and the end's plane, nu the angle between the planes, and azi_diff the angle between the two sections at the start. These are exact, in arc-seconds and without sign; the short-line formulas stand beside them. dev_start and dev_end are the azimuth of each end's own section less that of the geodesic.</source>
      <translation>Ein Instrument zielt an jedem Ende in der Ebene durch seine eigene Normale, und auf einem Ellipsoid sind diese Ebenen verschieden. eta ist der Winkel zwischen der Normale des Anfangs und der Ebene des Endes, nu der Winkel zwischen den Ebenen und azi_diff der Winkel zwischen beiden Schnitten im Anfangspunkt. Sie sind streng berechnet, in Bogensekunden und ohne Vorzeichen; daneben stehen die Formeln für kurze Linien. dev_start und dev_end sind das Azimut des eigenen Schnitts jedes Endes minus das der geodätischen Linie.</translation>
    </message>
    <message>
      <source>Example: for 100 km at 48° N and azimuth 45°, nu is 4.796″ and azi_diff 0.0376″.</source>
      <translation>Beispiel: Für 100 km bei 48° N und Azimut 45° ist nu 4,796″ und azi_diff 0,0376″.</translation>
    </message>
    <message>
      <source>Lines with section angles</source>
      <translation>Linien mit Schnittwinkeln</translation>
    </message>
    <message>
      <source>The ends coincide or lie on one normal, so they define no plane.</source>
      <translation>Die Enden fallen zusammen oder liegen auf einer Normale und bestimmen daher keine Ebene.</translation>
    </message>
    <message>
      <source>Print a view of a collection</source>
      <translation>Ausschnitt einer Sammlung drucken</translation>
    </message>
    <message>
      <source>print,layout,PDF,publish,scale bar,sources,citation,archive</source>
      <translation>drucken,Layout,PDF,veröffentlichen,Maßstabsleiste,Quellen,Quellenangabe,Archiv</translation>
    </message>
    <message>
      <source>Makes a print layout with title, scale bar, sheet names and sources.</source>
      <translation>Erstellt ein Drucklayout mit Titel, Maßstabsleiste, Blattnamen und Quellen.</translation>
    </message>
    <message>
      <source>The layout is added to the project, where you can change and print it. It shows the scans as they are now, at a round scale, and no other layer. Earlier layouts stay.</source>
      <translation>Das Layout kommt ins Projekt, wo Sie es ändern und drucken können. Es zeigt die Scans, wie sie jetzt sind, in einem runden Maßstab, und keinen anderen Layer. Frühere Layouts bleiben.</translation>
    </message>
    <message>
      <source>Example: choose the workbench's results folder, and the map's view as the extent.</source>
      <translation>Beispiel: Wählen Sie den Ergebnisordner der Werkbank und als Ausdehnung den Kartenausschnitt.</translation>
    </message>
    <message>
      <source>Print as a PDF</source>
      <translation>Druck als PDF</translation>
    </message>
    <message>
      <source>Name of the layout</source>
      <translation>Name des Layouts</translation>
    </message>
    <message>
      <source>The file's name must end in one of these: {endings}.</source>
      <translation>Der Name der Datei muss eine dieser Endungen haben: {endings}.</translation>
    </message>
    <message>
      <source>The print has more than {most} scans, so it names only their archives.</source>
      <translation>Der Druck hat mehr als {most} Scans und nennt daher nur ihre Archive.</translation>
    </message>
    <message>
      <source>Publish a collection as a website</source>
      <translation>Sammlung als Website veröffentlichen</translation>
    </message>
    <message>
      <source>publish,website,web map,tiles,XYZ,Leaflet,IIIF,Allmaps,OpenIndexMaps,archive</source>
      <translation>veröffentlichen,Website,Webkarte,Kacheln,XYZ,Leaflet,IIIF,Allmaps,OpenIndexMaps,Archiv</translation>
    </message>
    <message>
      <source>Writes a website with the placed scans, which works from disk and on any web server.</source>
      <translation>Schreibt eine Website mit den eingepassten Scans, die von der Festplatte und auf jedem Webserver läuft.</translation>
    </message>
    <message>
      <source>Visitors blend the old map with today's, choose a year, search for a sheet or a shelf mark, and click for the source. The page contacts no other host until they switch on today's map. The log says how large the website will be before it is written. A later run into the same folder writes only what has changed.</source>
      <translation>Besucher blenden zwischen alter und heutiger Karte über, wählen ein Jahr, suchen ein Blatt oder eine Signatur und sehen mit einem Klick die Quelle. Die Seite verbindet sich mit keinem anderen Server, bis sie die heutige Karte einschalten. Das Protokoll nennt die Größe der Website, bevor sie geschrieben wird. Ein späterer Lauf in denselben Ordner schreibt nur, was sich geändert hat.</translation>
    </message>
    <message>
      <source>For libraries there is an OpenIndexMaps index. Given the website's future address, each scan also gets an IIIF image service, a manifest and a georeference annotation.</source>
      <translation>Für Bibliotheken gibt es eine Blattübersicht nach OpenIndexMaps. Mit der künftigen Adresse der Website erhält jeder Scan auch einen IIIF-Bilddienst, ein Manifest und eine Georeferenz-Annotation.</translation>
    </message>
    <message>
      <source>Example: choose the workbench's results folder and an empty folder, and then open index.html there.</source>
      <translation>Beispiel: Wählen Sie den Ergebnisordner der Werkbank und einen leeren Ordner, und öffnen Sie dann dort index.html.</translation>
    </message>
    <message>
      <source>Open {path} to see the website. To publish it, upload its whole folder.</source>
      <translation>Öffnen Sie {path}, um die Website zu sehen. Zum Veröffentlichen laden Sie ihren ganzen Ordner hoch.</translation>
    </message>
    <message>
      <source>These scans' links are no public web addresses, and are omitted: {files}</source>
      <translation>Die Links dieser Scans sind keine öffentlichen Webadressen und entfallen: {files}</translation>
    </message>
    <message>
      <source>Highest zoom</source>
      <translation>Höchste Zoomstufe</translation>
    </message>
    <message>
      <source>This QGIS cannot write WebP, so the tiles are PNG, which is much larger.</source>
      <translation>Dieses QGIS kann kein WebP schreiben. Die Kacheln werden daher PNG, das viel größer ist.</translation>
    </message>
    <message>
      <source>XYZ tiles, or a WMS with LAYERS in its address that offers EPSG:3857. If empty, OpenStreetMap is offered.</source>
      <translation>XYZ-Kacheln oder ein WMS mit LAYERS in der Adresse, der EPSG:3857 anbietet. Ohne Angabe wird OpenStreetMap angeboten.</translation>
    </message>
    <message>
      <source>Credit for today's map</source>
      <translation>Quellenvermerk der heutigen Karte</translation>
    </message>
    <message>
      <source>Address of your legal notice</source>
      <translation>Adresse Ihres Impressums</translation>
    </message>
    <message>
      <source>Format of the tiles</source>
      <translation>Format der Kacheln</translation>
    </message>
    <message>
      <source>Only estimate the size</source>
      <translation>Nur die Größe schätzen</translation>
    </message>
    <message>
      <source>With it, the whole scans are published too, with their margins.</source>
      <translation>Damit werden auch die ganzen Scans samt ihren Rändern veröffentlicht.</translation>
    </message>
    <message>
      <source>If empty, each scan keeps its detail: that is zoom 18 for a sheet at 300 dpi. Each step down leaves a quarter of the size.</source>
      <translation>Ohne Angabe behält jeder Scan seine Details: Das ist Stufe 18 für ein Blatt mit 300 dpi. Jede Stufe weniger lässt ein Viertel der Größe.</translation>
    </message>
    <message>
      <source>Folder for the website</source>
      <translation>Ordner für die Website</translation>
    </message>
    <message>
      <source>Number of tiles</source>
      <translation>Zahl der Kacheln</translation>
    </message>
    <message>
      <source>Number of new tiles</source>
      <translation>Zahl der neuen Kacheln</translation>
    </message>
    <message>
      <source>Estimated size in bytes</source>
      <translation>Geschätzte Größe in Bytes</translation>
    </message>
    <message>
      <source>The website will take about {size}. Scans: {scans}. Tiles up to zoom {zoom}: {tiles}, of which {new} have to be written.</source>
      <translation>Die Website wird etwa {size} groß. Scans: {scans}. Kacheln bis Zoomstufe {zoom}: {tiles}, davon zu schreiben: {new}.</translation>
    </message>
    <message>
      <source>Address of today's map</source>
      <translation>Adresse der heutigen Karte</translation>
    </message>
    <message>
      <source>Future address of the website (for IIIF)</source>
      <translation>Künftige Adresse der Website (für IIIF)</translation>
    </message>
    <message>
      <source>These scans' annotations point to the IIIF service in their link, which must serve the same image in the same size ({count}): {files}</source>
      <translation>Die Annotationen dieser Scans verweisen auf den IIIF-Dienst in ihrem Link, der dasselbe Bild in derselben Größe liefern muss ({count}): {files}</translation>
    </message>
    <message>
      <source>Read a table</source>
      <translation>Tabelle einlesen</translation>
    </message>
    <message>
      <source>CSV,text,Excel,xlsx,ods,encoding,decimal comma,import,table</source>
      <translation>CSV,Text,Excel,xlsx,ods,Zeichenkodierung,Dezimalkomma,importieren,Tabelle</translation>
    </message>
    <message>
      <source>Reads a CSV, text, xlsx or ods file that QGIS would garble.</source>
      <translation>Liest eine CSV-, Text-, xlsx- oder ods-Datei, die QGIS verstümmeln würde.</translation>
    </message>
    <message>
      <source>It recognises UTF-8, UTF-16 and Windows-1252; commas, semicolons, tabs and columns aligned with spaces; titles, comments and empty rows. A column of numbers becomes a numeric field, whatever its decimal mark and grouping. Every other column stays text, angles and point numbers included. The log says what was recognised; Advanced overrides it. Soldner's other algorithms read a file in the same way by themselves.</source>
      <translation>Erkannt werden UTF-8, UTF-16 und Windows-1252; Komma, Semikolon, Tabulator und mit Leerzeichen ausgerichtete Spalten; Titel, Kommentare und Leerzeilen. Eine Spalte mit Zahlen wird ein Zahlenfeld, gleich mit welchem Dezimal- und Tausenderzeichen. Jede andere Spalte bleibt Text, auch Winkel und Punktnummern. Das Protokoll sagt, was erkannt wurde; die fortgeschrittenen Parameter gehen vor. Soldners andere Algorithmen lesen eine Datei von selbst ebenso.</translation>
    </message>
    <message>
      <source>Example: a register saved by a German Excel, with semicolons and values such as -16.547,27, is ready for “Points from Soldner coordinates”.</source>
      <translation>Beispiel: Ein Verzeichnis aus einem deutschen Excel, mit Semikolons und Werten wie -16.547,27, ist danach bereit für „Punkte aus Soldner-Koordinaten“.</translation>
    </message>
    <message>
      <source>Recognise</source>
      <translation>Erkennen</translation>
    </message>
    <message>
      <source>Comma</source>
      <translation>Komma</translation>
    </message>
    <message>
      <source>Semicolon</source>
      <translation>Semikolon</translation>
    </message>
    <message>
      <source>These rows are kept, but no algorithm will compute them:</source>
      <translation>Diese Zeilen bleiben erhalten, aber kein Algorithmus rechnet mit ihnen:</translation>
    </message>
    <message>
      <source>Worksheet (default: the first)</source>
      <translation>Tabellenblatt (Vorgabe: das erste)</translation>
    </message>
    <message>
      <source>Encoding, such as windows-1250</source>
      <translation>Zeichenkodierung, etwa windows-1250</translation>
    </message>
    <message>
      <source>Delimiter</source>
      <translation>Trennzeichen</translation>
    </message>
    <message>
      <source>Line of the header (0: none; -1: recognise)</source>
      <translation>Zeile der Kopfzeile (0: keine; -1: erkennen)</translation>
    </message>
    <message>
      <source>Keep numbers as text</source>
      <translation>Zahlen als Text belassen</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>Tabelle</translation>
    </message>
    <message>
      <source>Sheet grid for an area</source>
      <translation>Blattschnitt für ein Gebiet</translation>
    </message>
    <message>
      <source>sheet,grid,index,tier,cadastre,Bavaria,plane table</source>
      <translation>Blatt,Blattschnitt,Blattübersicht,Schicht,Kataster,Bayern,Messtisch</translation>
    </message>
    <message>
      <source>Draws the survey's sheets that cover an extent, or the features of any layer.</source>
      <translation>Zeichnet die Blätter der Landesvermessung, die eine Ausdehnung oder die Objekte eines beliebigen Layers bedecken.</translation>
    </message>
    <message>
      <source>With neither, it draws the system's whole region. The grid is geometry: it does not know which sheets were really drawn, or have survived.</source>
      <translation>Fehlt beides, wird das ganze Gebiet des Systems gezeichnet. Der Blattschnitt ist reine Geometrie: Er weiß nicht, welche Blätter wirklich gezeichnet wurden oder erhalten sind.</translation>
    </message>
    <message>
      <source>Quarter sheets (1:2500) are lettered a north-west, b north-east, c south-west and d south-east. That order is inferred from three citations, all in the region NW.</source>
      <translation>Viertelblätter (1:2500) heißen a im Nordwesten, b im Nordosten, c im Südwesten und d im Südosten. Diese Folge ist aus drei Zitaten erschlossen, alle aus der Region NW.</translation>
    </message>
    <message>
      <source>Example: choose a parish boundary as the layer to learn which sheets to order.</source>
      <translation>Beispiel: Wählen Sie eine Gemarkungsgrenze als Layer, um zu erfahren, welche Blätter Sie bestellen müssen.</translation>
    </message>
    <message>
      <source>Give either an extent or a layer, not both.</source>
      <translation>Geben Sie entweder eine Ausdehnung oder einen Layer an, nicht beides.</translation>
    </message>
    <message>
      <source>Or the features of a layer</source>
      <translation>Oder die Objekte eines Layers</translation>
    </message>
    <message>
      <source>Quarter sheets</source>
      <translation>Viertelblätter</translation>
    </message>
    <message>
      <source>Sheet grid</source>
      <translation>Blattschnitt</translation>
    </message>
    <message>
      <source>The area reaches beyond the numbered sheets. That part is left empty.</source>
      <translation>Das Gebiet reicht über die nummerierten Blätter hinaus. Dieser Teil bleibt leer.</translation>
    </message>
    <message>
      <source>Sheets drawn: {count}.</source>
      <translation>Gezeichnete Blätter: {count}.</translation>
    </message>
    <message>
      <source>Doubt</source>
      <translation>Zweifel</translation>
    </message>
    <message>
      <source>Sheets by name</source>
      <translation>Blätter nach Namen</translation>
    </message>
    <message>
      <source>sheet,name,archive,reference,tier,number,cadastre,Bavaria</source>
      <translation>Blatt,Name,Archiv,Signatur,Schicht,Nummer,Kataster,Bayern</translation>
    </message>
    <message>
      <source>Draws the sheets that a list or a table names.</source>
      <translation>Zeichnet die Blätter, die eine Liste oder eine Tabelle nennt.</translation>
    </message>
    <message>
      <source>A name is the region (NW, NO, SW or SO), the tier in Roman or Arabic numerals, the number, and perhaps a quarter from a to d. Case and punctuation do not matter. A name that cannot be read keeps its row, with the reason in the field “problem”.</source>
      <translation>Ein Name besteht aus der Region (NW, NO, SW oder SO), der Schicht in römischen oder arabischen Ziffern, der Nummer und gegebenenfalls einem Viertel von a bis d. Großschreibung und Satzzeichen sind gleichgültig. Ein unlesbarer Name behält seine Zeile; der Grund steht im Feld „problem“.</translation>
    </message>
    <message>
      <source>Names may stand in running text, and a citation of several sheets gives a row for each. Württemberg's names may be packed, as NO 1515. Baden's are written 239.30.</source>
      <translation>Namen dürfen im Fließtext stehen; ein Zitat mehrerer Blätter ergibt für jedes eine Zeile. Württembergische Namen dürfen zusammengeschrieben sein wie NO 1515. Badische werden 239.30 geschrieben.</translation>
    </message>
    <message>
      <source>Example: S.W. X. 41; NW 83-43; Quadrant NO, Schicht XXXVIII, Blatt 6; NW 78-50b</source>
      <translation>Beispiel: S.W. X. 41; NW 83-43; Quadrant NO, Schicht XXXVIII, Blatt 6; NW 78-50b</translation>
    </message>
    <message>
      <source>Sheet names (one a line, or separated by semicolons)</source>
      <translation>Blattnamen (je Zeile oder mit ; getrennt)</translation>
    </message>
    <message>
      <source>Doubtful names, marked in the field “doubt”: {count}. The first are:</source>
      <translation>Zweifelhafte Namen, im Feld „doubt“ vermerkt: {count}. Die ersten sind:</translation>
    </message>
    <message>
      <source>Name as given</source>
      <translation>Name wie angegeben</translation>
    </message>
    <message>
      <source>Or a table of names</source>
      <translation>Oder eine Tabelle mit Namen</translation>
    </message>
    <message>
      <source>Sheets</source>
      <translation>Blätter</translation>
    </message>
    <message>
      <source>Give either sheet names or a table of them, not both.</source>
      <translation>Geben Sie entweder Blattnamen oder eine Tabelle davon an, nicht beides.</translation>
    </message>
    <message>
      <source>Sheets far outside the system's region: {count}. Check for swapped tier and number, a wrong region or the wrong system.</source>
      <translation>Blätter weit außerhalb des Gebiets des Systems: {count}. Prüfen Sie auf vertauschte Schicht und Nummer, eine falsche Region oder das falsche System.</translation>
    </message>
    <message>
      <source>Soldner system as a CRS</source>
      <translation>Soldner-System als KBS</translation>
    </message>
    <message>
      <source>CRS,projection,WKT,Cassini,reproject,user CRS,PROJ</source>
      <translation>KBS,Projektion,WKT,Cassini,umprojizieren,Benutzer-KBS,PROJ</translation>
    </message>
    <message>
      <source>Makes a CRS of a system, so that whole line and polygon layers reproject on the fly.</source>
      <translation>Macht aus einem System ein KBS, sodass ganze Linien- und Flächenlayer spontan umprojiziert werden.</translation>
    </message>
    <message>
      <source>x is the ordinate and y the abscissa. They grow to the east and north, so that maps are not mirrored; for data that keep the system's own signs, tick that option. A layer saved in the CRS opens without this plugin.</source>
      <translation>x ist die Ordinate und y die Abszisse. Sie wachsen nach Osten und Norden, damit Karten nicht gespiegelt werden; für Daten mit den eigenen Vorzeichen des Systems setzen Sie dort den Haken. Ein in diesem KBS gespeicherter Layer öffnet sich auch ohne diese Erweiterung.</translation>
    </message>
    <message>
      <source>A CRS holds a calibration's shift and scale, its rotation only nearly, and its smooth correction not at all. The log gives the largest difference from the other algorithms across the system's region, and warns if it exceeds 2 cm.</source>
      <translation>Ein KBS fasst Verschiebung und Maßstab einer Kalibrierung, ihre Drehung nur genähert und ihre glatte Korrektur gar nicht. Das Protokoll nennt die größte Abweichung von den anderen Werkzeugen im Gebiet des Systems und warnt, wenn sie 2 cm übersteigt.</translation>
    </message>
    <message>
      <source>Bavaria's net is turned by 13″, so its CRS is up to 0.5 m off at the far edge. System 45, “Bavaria, origin only”, has an exact CRS, but leaves out the rotation.</source>
      <translation>Das bayerische Netz ist um 13″ gedreht; sein KBS weicht deshalb am äußersten Rand um bis zu 0,5 m ab. System 45, „Bayern, nur Nullpunkt“, hat ein strenges KBS, lässt aber die Drehung weg.</translation>
    </message>
    <message>
      <source>Example: for a drawing in Bavarian Ruten with ordinates positive west, choose that unit and the own signs, register the CRS, and assign it to the layer.</source>
      <translation>Beispiel: Für eine Zeichnung in bayerischen Ruten mit nach Westen positiven Ordinaten wählen Sie diese Einheit und die eigenen Vorzeichen, registrieren das KBS und weisen es dem Layer zu.</translation>
    </message>
    <message>
      <source>WKT file</source>
      <translation>WKT-Datei</translation>
    </message>
    <message>
      <source>Keep the system's own signs (Bavaria: x grows west)</source>
      <translation>Eigene Vorzeichen (Bayern: x nach Westen)</translation>
    </message>
    <message>
      <source>Register it as a user CRS</source>
      <translation>Als Benutzer-KBS registrieren</translation>
    </message>
    <message>
      <source>CRS as WKT</source>
      <translation>KBS als WKT</translation>
    </message>
    <message>
      <source>Code of the registered CRS</source>
      <translation>Kennung des registrierten KBS</translation>
    </message>
    <message>
      <source>Largest difference from the algorithms (m)</source>
      <translation>Größte Abweichung von den Werkzeugen (m)</translation>
    </message>
    <message>
      <source>Across the system's region, the CRS differs from the algorithms by up to {length}.</source>
      <translation>Im Gebiet des Systems weicht das KBS um bis zu {length} von den Werkzeugen ab.</translation>
    </message>
    <message>
      <source>This CRS carries its own datum shift, which a shapefile cannot store. Save layers as a GeoPackage, or they will open far from their place.</source>
      <translation>Dieses KBS trägt seinen eigenen Datumsübergang, den ein Shapefile nicht speichern kann. Speichern Sie Layer als GeoPackage, sonst öffnen sie sich weit von ihrem Platz.</translation>
    </message>
    <message>
      <source>Name of the CRS</source>
      <translation>Name des KBS</translation>
    </message>
    <message>
      <source>A Cassini CRS cannot express the rotation of Bavaria's net exactly. Where that matters, convert points with the algorithms instead. System 45, “Bavaria, origin only”, has an exact CRS, but leaves out the rotation: 6 m for every 100 km from Munich.</source>
      <translation>Ein Cassini-KBS kann die Drehung des bayerischen Netzes nicht streng ausdrücken. Wo das zählt, rechnen Sie Punkte stattdessen mit den Werkzeugen um. System 45, „Bayern, nur Nullpunkt“, hat ein strenges KBS, lässt aber die Drehung weg: 6 m je 100 km Abstand von München.</translation>
    </message>
    <message>
      <source>A CRS cannot hold the calibration's smooth correction, which moves points by up to {length}. Where that matters, convert points with the algorithms instead.</source>
      <translation>Ein KBS kann die glatte Korrektur der Kalibrierung nicht fassen; sie verschiebt Punkte um bis zu {length}. Wo das zählt, rechnen Sie Punkte stattdessen mit den Werkzeugen um.</translation>
    </message>
    <message>
      <source>A CRS cannot express the calibration's rotation exactly. Where that matters, convert points with the system file instead.</source>
      <translation>Ein KBS kann die Drehung der Kalibrierung nicht streng ausdrücken. Wo das zählt, rechnen Sie Punkte stattdessen mit der Systemdatei um.</translation>
    </message>
    <message>
      <source>Registered as {code}: {name}.</source>
      <translation>Registriert als {code}: {name}.</translation>
    </message>
    <message>
      <source>Soldner coordinates and sheets of points</source>
      <translation>Soldner-Koordinaten und Blätter von Punkten</translation>
    </message>
    <message>
      <source>abscissa,ordinate,sheet,Loewe,cadastre,Bavaria,Cassini,convert</source>
      <translation>Abszisse,Ordinate,Blatt,Loewe,Kataster,Bayern,Cassini,umrechnen</translation>
    </message>
    <message>
      <source>Plotting offset north-south</source>
      <translation>Kartiermaß Nord-Süd</translation>
    </message>
    <message>
      <source>Plotting offset east-west</source>
      <translation>Kartiermaß Ost-West</translation>
    </message>
    <message>
      <source>Length distortion north-south (ppm)</source>
      <translation>Längenverzerrung Nord-Süd (ppm)</translation>
    </message>
    <message>
      <source>Within 60 km of the axis</source>
      <translation>Höchstens 60 km von der Achse</translation>
    </message>
    <message>
      <source>Exact</source>
      <translation>Streng</translation>
    </message>
    <message>
      <source>Loewe's method</source>
      <translation>Loewes Verfahren</translation>
    </message>
    <message>
      <source>Gives each point its Soldner coordinates and the sheet on which it lies.</source>
      <translation>Gibt jedem Punkt seine Soldner-Koordinaten und das Blatt, auf dem er liegt.</translation>
    </message>
    <message>
      <source>plot_ns and plot_ew say where to find the point on that sheet: how far it is on the ground from the edge nearer the origin, and from the edge nearer the meridian. distortion is how much a north-south length grows if the coordinates are taken as plane, and plane_ok whether the ordinate is within Loewe's limit of 60 km for that.</source>
      <translation>plot_ns und plot_ew sagen, wo der Punkt auf diesem Blatt zu finden ist: wie weit er in der Natur vom Rand auf der Seite des Nullpunkts und vom Rand auf der Seite des Meridians entfernt ist. distortion gibt an, um wie viel eine Nord-Süd-Strecke wächst, wenn man die Koordinaten als eben behandelt, und plane_ok, ob die Ordinate Loewes Grenze von 60 km dafür einhält.</translation>
    </message>
    <message>
      <source>Loewe's method of 1892 is that of the Prussian cadastre. diff_m is the distance from the point to where pyproj puts the coordinates.</source>
      <translation>Loewes Verfahren von 1892 ist das des preußischen Katasters. diff_m ist der Abstand des Punkts von der Stelle, an die pyproj die Koordinaten legt.</translation>
    </message>
    <message>
      <source>Example: Ottobeuren, at 47.9413° N and 10.29971° E, lies on Bavarian sheet SW 10-41.</source>
      <translation>Beispiel: Ottobeuren, bei 47,9413° N und 10,29971° O, liegt auf dem bayerischen Blatt SW 10-41.</translation>
    </message>
    <message>
      <source>The exact method has no such limit.</source>
      <translation>Das strenge Verfahren hat diese Grenze nicht.</translation>
    </message>
    <message>
      <source>Points</source>
      <translation>Punkte</translation>
    </message>
    <message>
      <source>Points with Soldner coordinates</source>
      <translation>Punkte mit Soldner-Koordinaten</translation>
    </message>
    <message>
      <source>Traverse</source>
      <translation>Polygonzug</translation>
    </message>
    <message>
      <source>traverse,direction angle,turning angle,distance,misclosure,legs,survey</source>
      <translation>Polygonzug,Richtungswinkel,Brechungswinkel,Strecke,Abschlussfehler,Seiten,Vermessung</translation>
    </message>
    <message>
      <source>Carries coordinates along legs of angle and distance, and closes them.</source>
      <translation>Überträgt Koordinaten entlang von Seiten aus Winkel und Strecke und schließt sie ab.</translation>
    </message>
    <message>
      <source>Each row is a leg, and gets the point at its end. Its angle is a direction angle, which counts from the grid and so is no true azimuth, or a turning angle, clockwise from the previous station. Turning angles need the direction from the start to its backsight. A closing angle is a last row without a distance, and needs the direction from the end to its foresight. A leg that cannot be read ends its traverse.</source>
      <translation>Jede Zeile ist eine Seite und erhält den Punkt an deren Ende. Ihr Winkel ist ein Richtungswinkel, der vom Gitter zählt und daher kein wahres Azimut ist, oder ein Brechungswinkel, im Uhrzeigersinn vom vorigen Punkt. Brechungswinkel brauchen die Richtung vom Anfangspunkt zu seinem Anschlusspunkt. Ein Abschlusswinkel ist eine letzte Zeile ohne Strecke und braucht die Richtung vom Endpunkt zu seinem Abschlusspunkt. Eine unlesbare Seite beendet ihren Zug.</translation>
    </message>
    <message>
      <source>Slope distances are reduced by their zenith angles. The log says how each column was read, and under Advanced you can choose the columns yourself.</source>
      <translation>Schrägstrecken werden mit ihren Zenitwinkeln reduziert. Das Protokoll sagt, wie jede Spalte gelesen wurde, und unter den fortgeschrittenen Parametern können Sie die Spalten selbst wählen.</translation>
    </message>
    <message>
      <source>A misclosure is the computed value less the known one; for a ring, give the start as the end. When they are distributed, the angular one is spread evenly over the angles, and then the linear one in proportion to the lengths of the legs.</source>
      <translation>Ein Abschlussfehler ist der berechnete Wert minus dem bekannten; für ein Ringpolygon geben Sie den Anfang als Ende an. Beim Verteilen kommt der Winkelabschlussfehler gleichmäßig auf die Winkel, dann der lineare im Verhältnis der Seitenlängen.</translation>
    </message>
    <message>
      <source>With a table of known points, each traverse finds its own start, end and directions by the columns station, backsight and target. It may also start and end on an earlier traverse.</source>
      <translation>Mit einer Tabelle der Festpunkte findet jeder Zug Anfang, Ende und Richtungen selbst, über die Spalten Standpunkt, Rückblick und Ziel. Er darf auch auf einem früheren Zug beginnen und enden.</translation>
    </message>
    <message>
      <source>Example: from the origin in Munich, the direction angle 318°18'03.03" from west and 19266.71 Ruten lead to abscissa -12816.77 and ordinate 14385.37.</source>
      <translation>Beispiel: Vom Nullpunkt in München führen der Richtungswinkel 318°18'03,03" von Westen und 19266,71 Ruten zu Abszisse -12816,77 und Ordinate 14385,37.</translation>
    </message>
    <message>
      <source>Field that tells traverses apart</source>
      <translation>Feld, das die Züge unterscheidet</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Name</translation>
    </message>
    <message>
      <source>Table of legs</source>
      <translation>Tabelle der Seiten</translation>
    </message>
    <message>
      <source>Direction angle or turning angle</source>
      <translation>Richtungs- oder Brechungswinkel</translation>
    </message>
    <message>
      <source>Horizontal distance</source>
      <translation>Horizontalstrecke</translation>
    </message>
    <message>
      <source>Table of known points</source>
      <translation>Tabelle der Festpunkte</translation>
    </message>
    <message>
      <source>Abscissa of the start</source>
      <translation>Abszisse des Anfangspunkts</translation>
    </message>
    <message>
      <source>Ordinate of the start</source>
      <translation>Ordinate des Anfangspunkts</translation>
    </message>
    <message>
      <source>Direction from the start to its backsight</source>
      <translation>Anschlussrichtung (zum Rückblick)</translation>
    </message>
    <message>
      <source>Abscissa of a known end</source>
      <translation>Abszisse eines bekannten Endpunkts</translation>
    </message>
    <message>
      <source>Ordinate of a known end</source>
      <translation>Ordinate eines bekannten Endpunkts</translation>
    </message>
    <message>
      <source>Direction from the end to its foresight</source>
      <translation>Abschlussrichtung (zum Vorblick)</translation>
    </message>
    <message>
      <source>Traverse points</source>
      <translation>Polygonpunkte</translation>
    </message>
    <message>
      <source>Traverse legs</source>
      <translation>Polygonseiten</translation>
    </message>
    <message>
      <source>Misclosures</source>
      <translation>Abschlussfehler</translation>
    </message>
    <message>
      <source>Legs</source>
      <translation>Seiten</translation>
    </message>
    <message>
      <source>The angles are turning angles</source>
      <translation>Die Winkel sind Brechungswinkel</translation>
    </message>
    <message>
      <source>Distribute the misclosures</source>
      <translation>Abschlussfehler verteilen</translation>
    </message>
    <message>
      <source>Triangulation</source>
      <translation>Triangulation</translation>
    </message>
    <message>
      <source>triangulation,triangle net,angles,directions,distances,adjustment,least squares,resection,intersection,trilateration,error ellipse,excess,survey</source>
      <translation>Triangulation,Dreiecksnetz,Winkel,Richtungen,Strecken,Ausgleichung,Netzausgleichung,kleinste Quadrate,Rückwärtsschnitt,Vorwärtsschnitt,Bogenschnitt,Trilateration,Fehlerellipse,Exzess,Vermessung</translation>
    </message>
    <message>
      <source>Computes and adjusts a net from its angles, sets of directions and distances.</source>
      <translation>Berechnet ein Netz aus Winkeln, Richtungssätzen und Strecken und gleicht es aus.</translation>
    </message>
    <message>
      <source>Give any of three tables, with these columns or their German names. Angles: station, left, right and angle, clockwise from left to right. Directions: station, target, direction, and set if a station has several. Distances: station, target and distance. A column sd gives a row its own standard error, in arc-seconds or the unit of length. One field book may serve for both directions and distances.</source>
      <translation>Geben Sie eine oder mehrere von drei Tabellen an, mit diesen Spalten oder ihren englischen Namen. Winkel: Standpunkt, Links, Rechts und Winkel, im Uhrzeigersinn von links nach rechts. Richtungen: Standpunkt, Ziel, Richtung, und Satz, wenn ein Standpunkt mehrere hat. Strecken: Standpunkt, Ziel und Strecke. Eine Spalte sd gibt einer Zeile ihren eigenen mittleren Fehler, in Bogensekunden oder der Längeneinheit. Ein Feldbuch kann zugleich für Richtungen und Strecken dienen.</translation>
    </message>
    <message>
      <source>Readings in two faces are averaged, and a station that was set up again gets a new set of directions.</source>
      <translation>Ablesungen in zwei Fernrohrlagen werden gemittelt, und ein neu aufgestellter Standpunkt erhält einen neuen Richtungssatz.</translation>
    </message>
    <message>
      <source>Give two or more known points with name, abscissa and ordinate, or under Advanced a base from the one known point. First coordinates are found automatically. Where a mirror image fits as well, you are asked for approximate points.</source>
      <translation>Geben Sie zwei oder mehr Festpunkte mit Name, Abszisse und Ordinate an, oder unter den fortgeschrittenen Parametern eine Basis vom einzigen Festpunkt aus. Näherungskoordinaten werden selbsttätig gefunden. Wo ein Spiegelbild ebenso gut passt, wird nach Näherungspunkten gefragt.</translation>
    </message>
    <message>
      <source>All observations are adjusted by least squares, on the sphere or in the plane, with the known points held. sd_m is a point's standard error, and ell_a_m, ell_b_m and ell_azi its error ellipse. A likely blunder is flagged, and left out if the net can single it out.</source>
      <translation>Alle Beobachtungen werden nach kleinsten Quadraten ausgeglichen, auf der Kugel oder in der Ebene; die Festpunkte bleiben fest. sd_m ist der mittlere Punktfehler, ell_a_m, ell_b_m und ell_azi sind die Fehlerellipse. Ein vermutlich grober Fehler wird gekennzeichnet und ausgelassen, wenn das Netz ihn eingrenzen kann.</translation>
    </message>
    <message>
      <source>Example: with Munich and the Wendelstein known, the angles 82°36'57.88", 47°25'12.80" and 49°57'57.56" give the Peißenberg, with an excess of 8.24″.</source>
      <translation>Beispiel: Sind München und der Wendelstein bekannt, so ergeben die Winkel 82°36'57,88", 47°25'12,80" und 49°57'57,56" den Peißenberg, bei einem Exzess von 8,24″.</translation>
    </message>
    <message>
      <source>Table of approximate points</source>
      <translation>Tabelle der Näherungspunkte</translation>
    </message>
    <message>
      <source>Base: station at its far end</source>
      <translation>Basis: Punkt am anderen Ende</translation>
    </message>
    <message>
      <source>Base: length</source>
      <translation>Basis: Länge</translation>
    </message>
    <message>
      <source>Base: direction angle from the known point</source>
      <translation>Basis: Richtungswinkel vom Festpunkt aus</translation>
    </message>
    <message>
      <source>Expected error of an angle or direction (″)</source>
      <translation>Erwarteter Winkel- oder Richtungsfehler (″)</translation>
    </message>
    <message>
      <source>Keep likely blunders in the adjustment</source>
      <translation>Vermutlich grobe Fehler mit ausgleichen</translation>
    </message>
    <message>
      <source>Table of angles</source>
      <translation>Tabelle der Winkel</translation>
    </message>
    <message>
      <source>Station</source>
      <translation>Standpunkt</translation>
    </message>
    <message>
      <source>Left target</source>
      <translation>Linkes Ziel</translation>
    </message>
    <message>
      <source>Right target</source>
      <translation>Rechtes Ziel</translation>
    </message>
    <message>
      <source>Angle</source>
      <translation>Winkel</translation>
    </message>
    <message>
      <source>Table of directions</source>
      <translation>Tabelle der Richtungen</translation>
    </message>
    <message>
      <source>Table of distances</source>
      <translation>Tabelle der Strecken</translation>
    </message>
    <message>
      <source>Stations</source>
      <translation>Netzpunkte</translation>
    </message>
    <message>
      <source>Sides</source>
      <translation>Seiten</translation>
    </message>
    <message>
      <source>Triangles</source>
      <translation>Dreiecke</translation>
    </message>
    <message>
      <source>Error ellipses</source>
      <translation>Fehlerellipsen</translation>
    </message>
    <message>
      <source>Angles with corrections</source>
      <translation>Winkel mit Verbesserungen</translation>
    </message>
    <message>
      <source>Directions with corrections</source>
      <translation>Richtungen mit Verbesserungen</translation>
    </message>
    <message>
      <source>Distances with corrections</source>
      <translation>Strecken mit Verbesserungen</translation>
    </message>
    <message>
      <source>Triangulation report</source>
      <translation>Bericht der Triangulation</translation>
    </message>
    <message>
      <source>Standard error of an angle (″)</source>
      <translation>Mittlerer Fehler eines Winkels (″)</translation>
    </message>
    <message>
      <source>Standard error of unit weight</source>
      <translation>Mittlerer Gewichtseinheitsfehler</translation>
    </message>
    <message>
      <source>Redundancy</source>
      <translation>Redundanz</translation>
    </message>
    <message>
      <source>Expected error of a distance (m)</source>
      <translation>Erwarteter Fehler einer Strecke (m)</translation>
    </message>
    <message>
      <source>Angles</source>
      <translation>Winkel</translation>
    </message>
    <message>
      <source>Directions</source>
      <translation>Richtungen</translation>
    </message>
    <message>
      <source>Distances</source>
      <translation>Strecken</translation>
    </message>
    <message>
      <source>Approximate points</source>
      <translation>Näherungspunkte</translation>
    </message>
    <message>
      <source>Known points without an observation: {names}.</source>
      <translation>Festpunkte ohne Beobachtung: {names}.</translation>
    </message>
    <message>
      <source>The collection's CRS</source>
      <translation>Das KBS der Sammlung</translation>
    </message>
    <message>
      <source>The run failed: {error}</source>
      <translation>Der Lauf ist fehlgeschlagen: {error}</translation>
    </message>
    <message>
      <source>System calibrated on the tie points</source>
      <translation>Neu kalibriertes System</translation>
    </message>
    <message>
      <source>Area in which to seek scans without a name</source>
      <translation>Suchgebiet für Scans ohne Namen</translation>
    </message>
    <message>
      <source>With the parcels, such a scan is tried as every sheet that this layer reaches.</source>
      <translation>Zusammen mit den Flurstücken wird ein solcher Scan mit jedem Blatt verglichen, das dieser Layer berührt.</translation>
    </message>
    <message>
      <source>{name} is this collection's own mosaic, and cannot be its reference.</source>
      <translation>{name} ist das eigene Mosaik dieser Sammlung und kann nicht ihre Referenz sein.</translation>
    </message>
    <message>
      <source>{parameter} must reach from 1 to {most} sheets, but reaches {count}.</source>
      <translation>{parameter} muss 1 bis {most} Blätter berühren, berührt aber {count}.</translation>
    </message>
    <message>
      <source>{parameter} needs {other} too.</source>
      <translation>{parameter} braucht auch {other}.</translation>
    </message>
    <message>
      <source>The map's view</source>
      <translation>Der Kartenausschnitt</translation>
    </message>
    <message>
      <source>Parameters at their defaults take the values chosen in the workbench.</source>
      <translation>Parameter, die auf ihrer Vorgabe stehen, erhalten die in der Werkbank gewählten Werte.</translation>
    </message>
    <message>
      <source>{system}, not calibrated.</source>
      <translation>{system}, nicht kalibriert.</translation>
    </message>
    <message>
      <source>This run places the sheets with another system than the folder's last run. Last run: {last} This run: {this} To go back, run again with the system file {path}.</source>
      <translation>Dieser Lauf verortet die Blätter mit einem anderen System als der letzte Lauf des Ordners. Letzter Lauf: {last} Dieser Lauf: {this} Um zurückzukehren, starten Sie erneut mit der Systemdatei {path}.</translation>
    </message>
    <message>
      <source>Not published, because doubtful ({count}): {files}</source>
      <translation>Nicht veröffentlicht, weil zweifelhaft ({count}): {files}</translation>
    </message>
    <message>
      <source>Not published, because left out ({count}): {files}</source>
      <translation>Nicht veröffentlicht, weil ausgelassen ({count}): {files}</translation>
    </message>
    <message>
      <source>Not published, because not placed ({count}): {files}</source>
      <translation>Nicht veröffentlicht, weil nicht eingepasst ({count}): {files}</translation>
    </message>
    <message>
      <source>Not published, because changed and not placed again ({count}): {files}</source>
      <translation>Nicht veröffentlicht, weil geändert und nicht neu eingepasst ({count}): {files}</translation>
    </message>
    <message>
      <source>The collection has no scan that can be published.</source>
      <translation>Die Sammlung hat keinen Scan, der veröffentlicht werden kann.</translation>
    </message>
    <message>
      <source>These scans are brought up to date first: {files}</source>
      <translation>Diese Scans werden zuerst auf den neuesten Stand gebracht: {files}</translation>
    </message>
    <message>
      <source>Even paper</source>
      <translation>Gleichmäßiges Papier</translation>
    </message>
    <message>
      <source>Even paper brings all paper to one tone, and keeps ink and washes.</source>
      <translation>„Gleichmäßiges Papier“ bringt alles Papier auf einen Ton und erhält Tusche und Kolorierung.</translation>
    </message>
    <message>
      <source>The archive's table, with a column of file names or sheet names, and any of shelf mark, title, year, archive, rights and link. Later runs keep what it says.</source>
      <translation>Die Tabelle des Archivs, mit einer Spalte der Datei- oder Blattnamen und beliebigen der Spalten Signatur, Titel, Jahr, Archiv, Rechte und Link. Spätere Läufe behalten ihre Angaben.</translation>
    </message>
    <message>
      <source>Tone of the paper</source>
      <translation>Papierton</translation>
    </message>
    <message>
      <source>Scans described by the table: {count}.</source>
      <translation>Von der Tabelle beschriebene Scans: {count}.</translation>
    </message>
    <message>
      <source>Let the mosaic's name end in .vrt or .tif.</source>
      <translation>Lassen Sie den Namen des Mosaiks auf .vrt oder .tif enden.</translation>
    </message>
    <message>
      <source>No sheet was placed, so there is no mosaic.</source>
      <translation>Kein Blatt wurde eingepasst, daher gibt es kein Mosaik.</translation>
    </message>
    <message>
      <source>A scan that is no sheet is placed by its own georeference, or sought in the references and the placed sheets: near the sheet in its name, or else in the area.</source>
      <translation>Ein Scan, der kein Blatt ist, wird nach seiner eigenen Georeferenz eingepasst oder in den Referenzen und den eingepassten Blättern gesucht: nahe dem Blatt in seinem Namen, sonst im Suchgebiet.</translation>
    </message>
    <message>
      <source>The area is empty. Choose a layer with a polygon.</source>
      <translation>Das Gebiet ist leer. Wählen Sie einen Layer mit einem Polygon.</translation>
    </message>
    <message>
      <source>Place other scans as plans</source>
      <translation>Andere Scans als Pläne einpassen</translation>
    </message>
    <message>
      <source>{parameter} may have at most {most} characters.</source>
      <translation>{parameter} darf höchstens {most} Zeichen haben.</translation>
    </message>
    <message>
      <source>{parameter} is empty, or does not lie on the earth.</source>
      <translation>{parameter} ist leer oder liegt nicht auf der Erde.</translation>
    </message>
    <message>
      <source>Results folder of the collection</source>
      <translation>Ergebnisordner der Sammlung</translation>
    </message>
    <message>
      <source>Target</source>
      <translation>Ziel</translation>
    </message>
    <message>
      <source>Direction</source>
      <translation>Richtung</translation>
    </message>
    <message>
      <source>Direction in face II</source>
      <translation>Richtung in Lage II</translation>
    </message>
    <message>
      <source>Face</source>
      <translation>Fernrohrlage</translation>
    </message>
    <message>
      <source>Set</source>
      <translation>Satz</translation>
    </message>
    <message>
      <source>Standard error of the angle or direction</source>
      <translation>Mittlerer Fehler des Winkels oder der Richtung</translation>
    </message>
    <message>
      <source>Slope distance</source>
      <translation>Schrägstrecke</translation>
    </message>
    <message>
      <source>Zenith angle</source>
      <translation>Zenitwinkel</translation>
    </message>
    <message>
      <source>Standard error of the distance</source>
      <translation>Mittlerer Fehler der Strecke</translation>
    </message>
    <message>
      <source>Abscissa</source>
      <translation>Abszisse</translation>
    </message>
    <message>
      <source>Ordinate</source>
      <translation>Ordinate</translation>
    </message>
    <message>
      <source>Backsight</source>
      <translation>Rückblick</translation>
    </message>
    <message>
      <source>Its parameter is {parameter}.</source>
      <translation>Der Parameter dafür ist {parameter}.</translation>
    </message>
    <message>
      <source>Columns of {table}: {uses}.</source>
      <translation>Spalten von {table}: {uses}.</translation>
    </message>
    <message>
      <source>Not used: {columns}.</source>
      <translation>Nicht verwendet: {columns}.</translation>
    </message>
    <message>
      <source>The column {column} is not used. To use it, give this table both for directions and for distances.</source>
      <translation>Die Spalte {column} wird nicht verwendet. Geben Sie dazu diese Tabelle sowohl für die Richtungen als auch für die Strecken an.</translation>
    </message>
    <message>
      <source>{station} from row {row}</source>
      <translation>{station} ab Zeile {row}</translation>
    </message>
    <message>
      <source>The readings of the two faces do not agree.</source>
      <translation>Die Ablesungen der beiden Fernrohrlagen passen nicht zusammen.</translation>
    </message>
    <message>
      <source>No column names the faces, so the first reading of each target is taken as face I. If that is wrong, add a column “face”.</source>
      <translation>Keine Spalte nennt die Fernrohrlagen, daher gilt die erste Ablesung jedes Ziels als Lage I. Wenn das falsch ist, ergänzen Sie eine Spalte „Lage“.</translation>
    </message>
    <message>
      <source>The instrument was set up again, or its circle turned, so a new set of directions begins: {setups}.</source>
      <translation>Das Instrument wurde neu aufgestellt oder sein Teilkreis verstellt, daher beginnt ein neuer Richtungssatz: {setups}.</translation>
    </message>
    <message>
      <source>Pairs of readings in two faces, averaged: {count}.</source>
      <translation>Gemittelte Paare von Ablesungen in zwei Fernrohrlagen: {count}.</translation>
    </message>
    <message>
      <source>By its values, the column {column} holds angles above the horizon.</source>
      <translation>Nach ihren Werten enthält die Spalte {column} Höhenwinkel.</translation>
    </message>
    <message>
      <source>{values} is the zenith angle of a vertical sight.</source>
      <translation>{values} ist der Zenitwinkel einer senkrechten Zielung.</translation>
    </message>
    <message>
      <source>The slope distances in {column} are reduced by the zenith angles in {zenith}.</source>
      <translation>Die Schrägstrecken in {column} werden mit den Zenitwinkeln in {zenith} reduziert.</translation>
    </message>
    <message>
      <source>The distances in {column} are taken as horizontal.</source>
      <translation>Die Strecken in {column} gelten als Horizontalstrecken.</translation>
    </message>
    <message>
      <source>The column {column} holds slope distances. The horizontal ones are used.</source>
      <translation>Die Spalte {column} enthält Schrägstrecken. Verwendet werden die Horizontalstrecken.</translation>
    </message>
    <message>
      <source>The table has zenith angles, so the column {column} may hold horizontal or slope distances. Choose it as {horizontal} or as {slope}.</source>
      <translation>Die Tabelle hat Zenitwinkel, daher kann die Spalte {column} Horizontal- oder Schrägstrecken enthalten. Wählen Sie sie als {horizontal} oder als {slope}.</translation>
    </message>
    <message>
      <source>The column {column} holds slope distances, and there are no zenith angles to reduce them. Choose their column as {parameter}, or give horizontal distances.</source>
      <translation>Die Spalte {column} enthält Schrägstrecken, und es fehlen die Zenitwinkel, um sie zu reduzieren. Wählen Sie deren Spalte als {parameter}, oder geben Sie Horizontalstrecken an.</translation>
    </message>
    <message>
      <source>The zenith angles in {column} seem to be in gon. Set the unit of angles (ANGLE_UNIT), or write [gon] or [°] in the heading.</source>
      <translation>Die Zenitwinkel in {column} scheinen in Gon angegeben zu sein. Stellen Sie die Winkeleinheit (ANGLE_UNIT) ein, oder schreiben Sie [gon] oder [°] in die Überschrift.</translation>
    </message>
    <message>
      <source>Longest segment of a drawn line (m)</source>
      <translation>Längstes Teilstück einer gezeichneten Linie (m)</translation>
    </message>
    <message>
      <source>The point {values} is not on the earth. Check the layer's CRS.</source>
      <translation>Der Punkt {values} liegt nicht auf der Erde. Prüfen Sie das KBS des Layers.</translation>
    </message>
    <message>
      <source>The line would have more than {limit} vertices. Allow longer segments.</source>
      <translation>Die Linie hätte mehr als {limit} Stützpunkte. Lassen Sie längere Teilstücke zu.</translation>
    </message>
    <message>
      <source>The line leaves the area of the layer's CRS.</source>
      <translation>Die Linie verlässt den Bereich des Layer-KBS.</translation>
    </message>
    <message>
      <source>Direction of the scan's top (°)</source>
      <translation>Richtung der Oberkante des Scans (°)</translation>
    </message>
    <message>
      <source>Pixel on the ground (m)</source>
      <translation>Pixel in der Natur (m)</translation>
    </message>
    <message>
      <source>Column in the scan</source>
      <translation>Spalte im Scan</translation>
    </message>
    <message>
      <source>Row in the scan</source>
      <translation>Zeile im Scan</translation>
    </message>
    <message>
      <source>Residual (m)</source>
      <translation>Restklaffung (m)</translation>
    </message>
    <message>
      <source>Rank</source>
      <translation>Rang</translation>
    </message>
    <message>
      <source>Score</source>
      <translation>Bewertung</translation>
    </message>
    <message>
      <source>In the area</source>
      <translation>Im Gebiet</translation>
    </message>
    <message>
      <source>Back direction (°)</source>
      <translation>Gegenrichtung (°)</translation>
    </message>
    <message>
      <source>West, as Soldner does</source>
      <translation>Westen, wie bei Soldner</translation>
    </message>
    <message>
      <source>Grid north</source>
      <translation>Gitternord</translation>
    </message>
    <message>
      <source>Soldner's: the normal at the origin</source>
      <translation>Soldners Kugel: die Normale im Nullpunkt</translation>
    </message>
    <message>
      <source>Loewe's: the mean radius</source>
      <translation>Loewes Kugel: der mittlere Krümmungsradius</translation>
    </message>
    <message>
      <source>None: plane coordinates</source>
      <translation>Keine: ebene Koordinaten</translation>
    </message>
    <message>
      <source>Direction angles count clockwise from</source>
      <translation>Richtungswinkel zählen im Uhrzeigersinn von</translation>
    </message>
    <message>
      <source>Sphere</source>
      <translation>Kugel</translation>
    </message>
    <message>
      <source>{values} is more than 5000 km from the origin. Check the unit and the system.</source>
      <translation>{values} ist mehr als 5000 km vom Nullpunkt entfernt. Prüfen Sie Einheit und System.</translation>
    </message>
    <message>
      <source>{values} is no standard error between 0.000001 and 1 000 000.</source>
      <translation>{values} ist kein mittlerer Fehler zwischen 0,000001 und 1 000 000.</translation>
    </message>
    <message>
      <source>These readings are taken with the zero of the station's earlier ones: {setups}.</source>
      <translation>Für diese Ablesungen gilt die Nullrichtung der früheren desselben Standpunkts: {setups}.</translation>
    </message>
    <message>
      <source>The heading {column} names no unit, so its standard errors are read as arc-seconds or in the unit of length. For another unit, add [mgon], [cc] or [mm].</source>
      <translation>Die Überschrift {column} nennt keine Einheit, daher werden ihre mittleren Fehler als Bogensekunden oder in der Längeneinheit gelesen. Ergänzen Sie für eine andere Einheit [mgon], [cc] oder [mm].</translation>
    </message>
    <message>
      <source>Station and target must be two different points.</source>
      <translation>Standpunkt und Ziel müssen zwei verschiedene Punkte sein.</translation>
    </message>
    <message>
      <source>Station, left and right must be three different points.</source>
      <translation>Standpunkt, linkes und rechtes Ziel müssen drei verschiedene Punkte sein.</translation>
    </message>
    <message>
      <source>{values} is not greater than zero.</source>
      <translation>{values} ist nicht größer als null.</translation>
    </message>
    <message>
      <source>The instrument may have been set up again: {setups}. Number the sets in a column, and choose it as {parameter}.</source>
      <translation>Das Instrument wurde vielleicht neu aufgestellt: {setups}. Nummerieren Sie die Sätze in einer Spalte, und wählen Sie diese als {parameter}.</translation>
    </message>
    <message>
      <source>The distances in {column} fit better as slope distances, so they are reduced by their zenith angles.</source>
      <translation>Die Strecken in {column} passen besser als Schrägstrecken, daher werden sie mit ihren Zenitwinkeln reduziert.</translation>
    </message>
    <message>
      <source>Give a table of angles, of directions or of distances.</source>
      <translation>Geben Sie eine Tabelle der Winkel, der Richtungen oder der Strecken an.</translation>
    </message>
    <message>
      <source>The column {column} could hold the errors of the directions or of the distances. Name its unit in the heading, as in “sd [mgon]” or “sd [mm]”.</source>
      <translation>Die Spalte {column} könnte die Fehler der Richtungen oder der Strecken enthalten. Nennen Sie ihre Einheit in der Überschrift, etwa „sd [mgon]“ oder „sd [mm]“.</translation>
    </message>
    <message>
      <source>By the column {kinds}, the column {column} holds other kinds of observation too. Give each kind a column or a table of its own.</source>
      <translation>Laut der Spalte {kinds} enthält die Spalte {column} auch andere Arten von Beobachtungen. Geben Sie jeder Art eine eigene Spalte oder Tabelle.</translation>
    </message>
    <message>
      <source>{layer} holds no usable observation.</source>
      <translation>{layer} enthält keine brauchbare Beobachtung.</translation>
    </message>
    <message>
      <source>Factor for 95 % confidence</source>
      <translation>Faktor für 95 % Sicherheit</translation>
    </message>
    <message>
      <source>Correction (″)</source>
      <translation>Verbesserung (″)</translation>
    </message>
    <message>
      <source>Error ellipse: larger semi-axis (m)</source>
      <translation>Fehlerellipse: große Halbachse (m)</translation>
    </message>
    <message>
      <source>Error ellipse: smaller semi-axis (m)</source>
      <translation>Fehlerellipse: kleine Halbachse (m)</translation>
    </message>
    <message>
      <source>Error ellipse: direction from grid north (°)</source>
      <translation>Fehlerellipse: Richtung von Gitternord (°)</translation>
    </message>
    <message>
      <source>Standard error (m)</source>
      <translation>Mittlerer Punktfehler (m)</translation>
    </message>
    <message>
      <source>Known point</source>
      <translation>Festpunkt</translation>
    </message>
    <message>
      <source>From</source>
      <translation>Von</translation>
    </message>
    <message>
      <source>To</source>
      <translation>Nach</translation>
    </message>
    <message>
      <source>Length</source>
      <translation>Länge</translation>
    </message>
    <message>
      <source>Direction angle (°)</source>
      <translation>Richtungswinkel (°)</translation>
    </message>
    <message>
      <source>Spherical excess (″)</source>
      <translation>Sphärischer Exzess (″)</translation>
    </message>
    <message>
      <source>Misclosure (″)</source>
      <translation>Dreieckswiderspruch (″)</translation>
    </message>
    <message>
      <source>Took part in the adjustment</source>
      <translation>An der Ausgleichung beteiligt</translation>
    </message>
    <message>
      <source>Normalised residual</source>
      <translation>Normierte Verbesserung</translation>
    </message>
    <message>
      <source>Adjusted angle (°)</source>
      <translation>Ausgeglichener Winkel (°)</translation>
    </message>
    <message>
      <source>Adjusted direction (°)</source>
      <translation>Ausgeglichene Richtung (°)</translation>
    </message>
    <message>
      <source>Adjusted distance</source>
      <translation>Ausgeglichene Strecke</translation>
    </message>
    <message>
      <source>Correction</source>
      <translation>Verbesserung</translation>
    </message>
    <message>
      <source>These similar names stand in one table, so they are kept apart: {names}. If they are one station, spell them alike.</source>
      <translation>Diese ähnlichen Namen stehen in derselben Tabelle und bleiben daher getrennt: {names}. Wenn sie ein Punkt sind, schreiben Sie sie gleich.</translation>
    </message>
    <message>
      <source>An empty cell of the column {column} repeats the name above it.</source>
      <translation>Eine leere Zelle der Spalte {column} wiederholt den Namen darüber.</translation>
    </message>
    <message>
      <source>These spellings are taken as one station each: {names}.</source>
      <translation>Diese Schreibweisen gelten jeweils als ein Punkt: {names}.</translation>
    </message>
    <message>
      <source>The known point {name} stands twice, with different coordinates.</source>
      <translation>Der Festpunkt {name} kommt zweimal vor, mit verschiedenen Koordinaten.</translation>
    </message>
    <message>
      <source>The approximate point {name} stands twice, with different coordinates.</source>
      <translation>Der Näherungspunkt {name} kommt zweimal vor, mit verschiedenen Koordinaten.</translation>
    </message>
    <message>
      <source>A base needs its far station, its length and its direction angle.</source>
      <translation>Eine Basis braucht ihren Endpunkt, ihre Länge und ihren Richtungswinkel.</translation>
    </message>
    <message>
      <source>The base must be longer than zero, and at most 1000 km.</source>
      <translation>Die Basis muss länger als null und darf höchstens 1000 km lang sein.</translation>
    </message>
    <message>
      <source>A base runs from the net's one known point to another of its stations. {name} is no such station, or the net has not exactly one known point.</source>
      <translation>Eine Basis führt vom einzigen Festpunkt des Netzes zu einem anderen Netzpunkt. {name} ist kein solcher Punkt, oder das Netz hat nicht genau einen Festpunkt.</translation>
    </message>
    <message>
      <source>Error ellipse, {factor:.0f} times enlarged</source>
      <translation>Fehlerellipse, {factor:.0f}-fach vergrößert</translation>
    </message>
    <message>
      <source>Residual north (m)</source>
      <translation>Restklaffung Nord (m)</translation>
    </message>
    <message>
      <source>Residual east (m)</source>
      <translation>Restklaffung Ost (m)</translation>
    </message>
    <message>
      <source>Error when left out of the fit (m)</source>
      <translation>Fehler bei Einpassung ohne diesen Punkt (m)</translation>
    </message>
    <message>
      <source>Aligned</source>
      <translation>Ausgerichtet</translation>
    </message>
    <message>
      <source>Aligned, but doubtful</source>
      <translation>Ausgerichtet, aber zweifelhaft</translation>
    </message>
    <message>
      <source>Follows its neighbours</source>
      <translation>Folgt den Nachbarn</translation>
    </message>
    <message>
      <source>No match</source>
      <translation>Keine Übereinstimmung</translation>
    </message>
    <message>
      <source>Corrected with pairs</source>
      <translation>Mit Punktpaaren korrigiert</translation>
    </message>
    <message>
      <source>Alignment rejected</source>
      <translation>Ausrichtung verworfen</translation>
    </message>
    <message>
      <source>Doubtful</source>
      <translation>Zweifelhaft</translation>
    </message>
    <message>
      <source>Not placed</source>
      <translation>Nicht eingepasst</translation>
    </message>
    <message>
      <source>Placed</source>
      <translation>Eingepasst</translation>
    </message>
    <message>
      <source>Waiting</source>
      <translation>Wartet</translation>
    </message>
    <message>
      <source>Left out</source>
      <translation>Ausgelassen</translation>
    </message>
    <message>
      <source>Shelf mark</source>
      <translation>Signatur</translation>
    </message>
    <message>
      <source>Year</source>
      <translation>Jahr</translation>
    </message>
    <message>
      <source>Archive</source>
      <translation>Archiv</translation>
    </message>
    <message>
      <source>Rights</source>
      <translation>Rechte</translation>
    </message>
    <message>
      <source>Link</source>
      <translation>Link</translation>
    </message>
    <message>
      <source>Outcome</source>
      <translation>Ergebnis</translation>
    </message>
    <message>
      <source>Source of the frame</source>
      <translation>Herkunft des Rahmens</translation>
    </message>
    <message>
      <source>GeoTIFF</source>
      <translation>GeoTIFF</translation>
    </message>
    <message>
      <source>Kept from an earlier run</source>
      <translation>Aus einem früheren Lauf übernommen</translation>
    </message>
    <message>
      <source>Doubts and notes</source>
      <translation>Zweifel und Hinweise</translation>
    </message>
    <message>
      <source>Fit with the neighbours</source>
      <translation>Anschluss an die Nachbarblätter</translation>
    </message>
    <message>
      <source>Quarter turns clockwise</source>
      <translation>Vierteldrehungen im Uhrzeigersinn</translation>
    </message>
    <message>
      <source>In the mosaic</source>
      <translation>Im Mosaik</translation>
    </message>
    <message>
      <source>Alignment</source>
      <translation>Ausrichtung</translation>
    </message>
    <message>
      <source>Sheet or plan</source>
      <translation>Blatt oder Plan</translation>
    </message>
    <message>
      <source>Bow of the edges (pixels)</source>
      <translation>Durchbiegung der Kanten (Pixel)</translation>
    </message>
    <message>
      <source>Share of the line seen</source>
      <translation>Sichtbarer Anteil der Linie</translation>
    </message>
    <message>
      <source>It is this run's table of files and their sheets.</source>
      <translation>Sie ist in diesem Lauf die Tabelle der Dateien und ihrer Blätter.</translation>
    </message>
    <message>
      <source>{path} is left as it was, and does not show this run. {reason} Rename or move it to get a new one.</source>
      <translation>Die Datei {path} bleibt unverändert und zeigt diesen Lauf nicht. {reason} Benennen Sie sie um oder verschieben Sie sie, um eine neue zu erhalten.</translation>
    </message>
    <message>
      <source>Historical name</source>
      <translation>Historischer Name</translation>
    </message>
    <message>
      <source>Region</source>
      <translation>Region</translation>
    </message>
    <message>
      <source>Tier</source>
      <translation>Schicht</translation>
    </message>
    <message>
      <source>Number</source>
      <translation>Nummer</translation>
    </message>
    <message>
      <source>Quarter</source>
      <translation>Viertel</translation>
    </message>
    <message>
      <source>Height of the sheet (m)</source>
      <translation>Blatthöhe (m)</translation>
    </message>
    <message>
      <source>Residual over {metres:g} m</source>
      <translation>Restklaffung über {metres:g} m</translation>
    </message>
    <message>
      <source>New point</source>
      <translation>Neupunkt</translation>
    </message>
    <message>
      <source>Section of the start</source>
      <translation>Schnitt des Anfangs</translation>
    </message>
    <message>
      <source>Section of the end</source>
      <translation>Schnitt des Endes</translation>
    </message>
    <message>
      <source>Residual, {factor} times enlarged</source>
      <translation>Restklaffung, {factor}-fach vergrößert</translation>
    </message>
    <message>
      <source>Blunder, left out</source>
      <translation>Grober Fehler, ausgelassen</translation>
    </message>
    <message>
      <source>Residual</source>
      <translation>Restklaffung</translation>
    </message>
    <message>
      <source>x before the correction</source>
      <translation>x vor der Korrektur</translation>
    </message>
    <message>
      <source>y before the correction</source>
      <translation>y vor der Korrektur</translation>
    </message>
    <message>
      <source>A known end needs both its abscissa and its ordinate.</source>
      <translation>Ein bekannter Endpunkt braucht sowohl Abszisse als auch Ordinate.</translation>
    </message>
    <message>
      <source>Give either the start and the end, or a table of known points.</source>
      <translation>Geben Sie entweder Anfang und Ende oder eine Tabelle der Festpunkte an.</translation>
    </message>
    <message>
      <source>A closing angle needs END_DIRECTION, or a known point as its target.</source>
      <translation>Ein Abschlusswinkel braucht END_DIRECTION oder einen Festpunkt als Ziel.</translation>
    </message>
    <message>
      <source>The row does not go on from the leg before it, from {start} to {end}.</source>
      <translation>Die Zeile schließt nicht an die vorige Seite von {start} nach {end} an.</translation>
    </message>
    <message>
      <source>By its heading, the column {column} holds turning angles. Tick {parameter}, or choose the column of direction angles.</source>
      <translation>Nach ihrer Überschrift enthält die Spalte {column} Brechungswinkel. Kreuzen Sie {parameter} an, oder wählen Sie die Spalte der Richtungswinkel.</translation>
    </message>
    <message>
      <source>The directions to a backsight and a foresight need {parameter}.</source>
      <translation>Anschluss- und Abschlussrichtung setzen {parameter} voraus.</translation>
    </message>
    <message>
      <source>Turning angles need {parameter}, or a table of known points.</source>
      <translation>Brechungswinkel brauchen {parameter} oder eine Tabelle der Festpunkte.</translation>
    </message>
    <message>
      <source>All traverses have the same start and end. To give each its own, name the stations and give a table of known points.</source>
      <translation>Alle Züge haben denselben Anfang und dasselbe Ende. Damit jeder seine eigenen hat, benennen Sie die Punkte und geben Sie eine Tabelle der Festpunkte an.</translation>
    </message>
    <message>
      <source>All rows are taken as one traverse. If the column {column} tells several apart, choose it as {parameter}.</source>
      <translation>Alle Zeilen gelten als ein Zug. Unterscheidet die Spalte {column} mehrere, wählen Sie sie als {parameter}.</translation>
    </message>
    <message>
      <source>The start {name} is no known point.</source>
      <translation>Der Anfangspunkt {name} ist kein Festpunkt.</translation>
    </message>
    <message>
      <source>The backsight {name} is no known point.</source>
      <translation>Der Rückblick {name} ist kein Festpunkt.</translation>
    </message>
    <message>
      <source>Misclosure</source>
      <translation>Abschlussfehler</translation>
    </message>
    <message>
      <source>Misclosure of the abscissa</source>
      <translation>Abschlussfehler der Abszisse</translation>
    </message>
    <message>
      <source>Misclosure of the ordinate</source>
      <translation>Abschlussfehler der Ordinate</translation>
    </message>
    <message>
      <source>Misclosure along the line</source>
      <translation>Längsfehler</translation>
    </message>
    <message>
      <source>Misclosure across the line</source>
      <translation>Querfehler</translation>
    </message>
    <message>
      <source>Angular misclosure (″)</source>
      <translation>Winkelabschlussfehler (″)</translation>
    </message>
    <message>
      <source>An earlier leg has a problem.</source>
      <translation>Eine frühere Seite hat ein Problem.</translation>
    </message>
    <message>
      <source>The area reaches beyond the sheet grid, or holds more than the limit of {limit} sheets. Choose a smaller one and check its CRS, or give none for the whole region.</source>
      <translation>Das Gebiet reicht über den Blattschnitt hinaus oder enthält mehr als die zulässigen {limit} Blätter. Wählen Sie ein kleineres und prüfen Sie sein KBS, oder geben Sie keines an, um das ganze Gebiet des Systems zu erhalten.</translation>
    </message>
    <message>
      <source>The input layer</source>
      <translation>Der Eingabelayer</translation>
    </message>
    <message>
      <source>The grid {grid} is not installed and cannot be downloaded, so a Helmert shift is used instead: {name}. Positions may differ by a few metres. Install the grid to avoid this.</source>
      <translation>Das Gitter {grid} ist nicht installiert und lässt sich nicht herunterladen. Stattdessen gilt eine Helmert-Transformation: {name}. Lagen können um wenige Meter abweichen. Installieren Sie das Gitter, um das zu vermeiden.</translation>
    </message>
    <message>
      <source>Datum transformation: {name}.</source>
      <translation>Datumstransformation: {name}.</translation>
    </message>
    <message>
      <source>{parameter} has no geographic or projected CRS. Set one.</source>
      <translation>{parameter} hat kein geografisches oder projiziertes KBS. Legen Sie eines fest.</translation>
    </message>
    <message>
      <source>In the system {system}, “crs” must be a geographic CRS in degrees, and “ellipsoid” must be its ellipsoid.</source>
      <translation>Im System {system} muss „crs“ ein geografisches KBS in Grad und „ellipsoid“ dessen Ellipsoid sein.</translation>
    </message>
    <message>
      <source>It is a Helmert shift, without a grid.</source>
      <translation>Es ist eine Helmert-Transformation ohne Gitterdatei.</translation>
    </message>
    <message>
      <source>No datum shift is known between the system and {crs}, so a ballpark transformation was used. Positions may be wrong by 100 m or more.</source>
      <translation>Zwischen dem System und {crs} ist kein Datumsübergang bekannt; daher wurde nur überschlägig transformiert. Die Lagen können um 100 m oder mehr falsch sein.</translation>
    </message>
    <message>
      <source>It uses the grid {grid}.</source>
      <translation>Sie verwendet die Gitterdatei {grid}.</translation>
    </message>
    <message>
      <source>It is good to about {metres} m.</source>
      <translation>Sie ist auf etwa {metres} m genau.</translation>
    </message>
    <message>
      <source>Sheet {sheet} lies far outside the system's region. Check its name and the system.</source>
      <translation>Blatt {sheet} liegt weit außerhalb des Gebiets des Systems. Prüfen Sie seinen Namen und das System.</translation>
    </message>
    <message>
      <source>The point {values} is not within 5000 km of the origin. Check the layer's CRS.</source>
      <translation>Der Punkt {values} liegt nicht innerhalb von 5000 km um den Nullpunkt. Prüfen Sie das KBS des Layers.</translation>
    </message>
    <message>
      <source>The layer or map</source>
      <translation>Der Layer oder die Karte</translation>
    </message>
    <message>
      <source>Today's parcels (Parzellarkarte)</source>
      <translation>Heutige Flurstücke (Parzellarkarte)</translation>
    </message>
    <message>
      <source>First survey (Uraufnahme)</source>
      <translation>Uraufnahme</translation>
    </message>
    <message>
      <source>{name} needs an address that begins with https://, and a layer.</source>
      <translation>{name} braucht eine Adresse, die mit https:// beginnt, und einen Layer.</translation>
    </message>
    <message>
      <source>An address must not contain a password.</source>
      <translation>Eine Adresse darf kein Passwort enthalten.</translation>
    </message>
    <message>
      <source>A raster must be a file, a WMS, a WMTS or XYZ tiles. Save it as a GeoTIFF.</source>
      <translation>Ein Raster muss eine Datei, ein WMS, ein WMTS oder ein XYZ-Kacheldienst sein. Speichern Sie es als GeoTIFF.</translation>
    </message>
    <message>
      <source>It cannot be opened as a layer.</source>
      <translation>Sie lässt sich nicht als Layer öffnen.</translation>
    </message>
    <message>
      <source>{parameter} must have lines or polygons, such as today's parcels.</source>
      <translation>{parameter} muss Linien oder Polygone enthalten, etwa die heutigen Flurstücke.</translation>
    </message>
    <message>
      <source>It refuses access. A password is not kept with the results: choose the layer again, or save its login in QGIS's authentication settings.</source>
      <translation>Der Dienst verweigert den Zugriff. Ein Passwort wird nicht bei den Ergebnissen gespeichert: Wählen Sie den Layer erneut, oder hinterlegen Sie die Anmeldung in den Authentifizierungseinstellungen von QGIS.</translation>
    </message>
    <message>
      <source>It is busy, and asks to be left alone for {minutes:.0f} minutes.</source>
      <translation>Der Dienst ist ausgelastet und bittet um {minutes:.0f} Minuten Pause.</translation>
    </message>
    <message>
      <source>It does not answer in time.</source>
      <translation>Der Dienst antwortet nicht rechtzeitig.</translation>
    </message>
    <message>
      <source>Its answer is empty.</source>
      <translation>Die Antwort des Dienstes ist leer.</translation>
    </message>
    <message>
      <source>It reports an error: {text}</source>
      <translation>Der Dienst meldet einen Fehler: {text}</translation>
    </message>
    <message>
      <source>It answers with the HTTP status {status}.</source>
      <translation>Der Dienst antwortet mit dem HTTP-Status {status}.</translation>
    </message>
    <message>
      <source>It would take more than {limit} requests. Align fewer sheets at a time, or search a smaller area.</source>
      <translation>Dafür wären mehr als {limit} Anfragen nötig. Richten Sie weniger Blätter auf einmal aus, oder suchen Sie in einem kleineren Gebiet.</translation>
    </message>
    <message>
      <source>Its answer has more than {limit} MB.</source>
      <translation>Die Antwort des Dienstes ist größer als {limit} MB.</translation>
    </message>
    <message>
      <source>QGIS cannot provide the login that is saved for it.</source>
      <translation>QGIS kann die dafür gespeicherte Anmeldung nicht bereitstellen.</translation>
    </message>
    <message>
      <source>It cannot be reached: {cause}.</source>
      <translation>Der Dienst ist nicht erreichbar: {cause}.</translation>
    </message>
    <message>
      <source>About {count} pictures of the reference have to be downloaded. They are kept for later runs.</source>
      <translation>Etwa {count} Bilder der Referenz müssen heruntergeladen werden. Sie werden für spätere Läufe aufbewahrt.</translation>
    </message>
    <message>
      <source>No datum shift is known between the reference and the sheet, so a ballpark transformation was used. Positions may be wrong by 100 m or more.</source>
      <translation>Zwischen Referenz und Blatt ist kein Datumsübergang bekannt, daher wurde nur grob transformiert. Lagen können um 100 m oder mehr falsch sein.</translation>
    </message>
    <message>
      <source>There can be {limit} references at once. Merge them, or join rasters in a VRT.</source>
      <translation>Es sind höchstens {limit} Referenzen auf einmal möglich. Führen Sie sie zusammen, oder verbinden Sie Raster in einem VRT.</translation>
    </message>
    <message>
      <source>OpenStreetMap forbids downloading its tiles in bulk. Use its vector data.</source>
      <translation>OpenStreetMap untersagt das massenhafte Herunterladen seiner Kacheln. Verwenden Sie seine Vektordaten.</translation>
    </message>
    <message>
      <source>The reference {name} sends only blank pictures here, at every scale.</source>
      <translation>Die Referenz {name} liefert hier in jedem Maßstab nur leere Bilder.</translation>
    </message>
    <message>
      <source>Server: {host}.</source>
      <translation>Server: {host}.</translation>
    </message>
    <message>
      <source>The reference {name} cannot be opened any more. Choose it again.</source>
      <translation>Die Referenz {name} lässt sich nicht mehr öffnen. Wählen Sie sie erneut.</translation>
    </message>
    <message>
      <source>The reference {name} cannot be read.</source>
      <translation>Die Referenz {name} lässt sich nicht lesen.</translation>
    </message>
    <message>
      <source>Its description of scales and tiles cannot be used.</source>
      <translation>Die Angaben des Dienstes zu Maßstäben und Kacheln sind nicht verwendbar.</translation>
    </message>
    <message>
      <source>It does not offer the layer {name}.</source>
      <translation>Der Dienst bietet den Layer {name} nicht an.</translation>
    </message>
    <message>
      <source>It sends pictures of another size than was asked for.</source>
      <translation>Der Dienst liefert Bilder in einer anderen Größe als angefordert.</translation>
    </message>
    <message>
      <source>Its answer is no picture.</source>
      <translation>Die Antwort des Dienstes ist kein Bild.</translation>
    </message>
    <message>
      <source>It is no WMS or WMTS. Check the address.</source>
      <translation>Das ist kein WMS und kein WMTS. Prüfen Sie die Adresse.</translation>
    </message>
    <message>
      <source>Downloads cannot be kept for the next run: {cause}.</source>
      <translation>Heruntergeladenes lässt sich nicht für den nächsten Lauf aufbewahren: {cause}.</translation>
    </message>
    <message>
      <source>It sends blank pictures, also where it used to draw.</source>
      <translation>Der Dienst liefert leere Bilder, auch dort, wo er früher etwas gezeigt hat.</translation>
    </message>
    <message>
      <source>The reference has more than {limit} vertices round one sheet. Simplify it, or choose one layer of parcels or buildings.</source>
      <translation>Die Referenz hat rund um ein Blatt mehr als {limit} Stützpunkte. Vereinfachen Sie sie, oder wählen Sie einen einzelnen Layer mit Flurstücken oder Gebäuden.</translation>
    </message>
    <message>
      <source>{parameter} must have polygons, such as a municipality's boundary.</source>
      <translation>{parameter} muss Polygone enthalten, etwa die Grenze einer Gemeinde.</translation>
    </message>
    <message>
      <source>The area has more than {limit} polygons. Dissolve them first.</source>
      <translation>Das Gebiet hat mehr als {limit} Polygone. Lösen Sie diese zuerst auf.</translation>
    </message>
    <message>
      <source>The area lies outside its CRS. Check the CRS.</source>
      <translation>Das Gebiet liegt außerhalb seines KBS. Prüfen Sie das KBS.</translation>
    </message>
    <message>
      <source>The layer {layer} has more rows than the limit of {limit}.</source>
      <translation>Der Layer {layer} hat mehr als die zulässigen {limit} Zeilen.</translation>
    </message>
    <message>
      <source>The sheet cannot lie where the layer's CRS is used.</source>
      <translation>Das Blatt kann nicht dort liegen, wo das KBS des Layers gilt.</translation>
    </message>
    <message>
      <source>The row has no polygon.</source>
      <translation>Die Zeile hat kein Polygon.</translation>
    </message>
    <message>
      <source>No sheet has been corrected with pairs yet.</source>
      <translation>Noch kein Blatt wurde mit Punktpaaren korrigiert.</translation>
    </message>
    <message>
      <source>The scan needs a name and a frame first.</source>
      <translation>Der Scan braucht zuerst einen Namen und einen Rahmen.</translation>
    </message>
    <message>
      <source>No sheet has a good alignment, so there is nothing to calibrate on.</source>
      <translation>Kein Blatt ist gut ausgerichtet, daher gibt es nichts zum Kalibrieren.</translation>
    </message>
    <message>
      <source>own signs</source>
      <translation>eigene Vorzeichen</translation>
    </message>
    <message>
      <source>The system's region is too large for a Cassini projection.</source>
      <translation>Das Gebiet des Systems ist zu groß für eine Cassini-Projektion.</translation>
    </message>
    <message>
      <source>The CRS cannot be registered: the QGIS profile is not writable.</source>
      <translation>Das KBS lässt sich nicht registrieren: Das QGIS-Profil ist schreibgeschützt.</translation>
    </message>
    <message>
      <source>calibrated</source>
      <translation>kalibriert</translation>
    </message>
    <message>
      <source>QGIS knows no transformation from {source} to {target}.</source>
      <translation>QGIS kennt keine Transformation von {source} nach {target}.</translation>
    </message>
    <message>
      <source>The datum shift needs the grid {grid}, which cannot be downloaded. Install it, or choose a CRS on the same datum.</source>
      <translation>Der Datumsübergang braucht das Gitter {grid}, das sich nicht herunterladen lässt. Installieren Sie es, oder wählen Sie ein KBS mit demselben Datum.</translation>
    </message>
    <message>
      <source>Soldner: the historical Bavarian survey</source>
      <translation>Soldner: die historische bayerische Landesvermessung</translation>
    </message>
    <message>
      <source>Rotation (″, clockwise)</source>
      <translation>Drehung (″, im Uhrzeigersinn)</translation>
    </message>
    <message>
      <source>Scale (ppm)</source>
      <translation>Maßstab (ppm)</translation>
    </message>
    <message>
      <source>RMS residual (m)</source>
      <translation>Mittlere Restklaffung (m)</translation>
    </message>
    <message>
      <source>Shift north (m)</source>
      <translation>Verschiebung nach Norden (m)</translation>
    </message>
    <message>
      <source>Shift east (m)</source>
      <translation>Verschiebung nach Osten (m)</translation>
    </message>
    <message>
      <source>As the points allow</source>
      <translation>Was die Punkte erlauben</translation>
    </message>
    <message>
      <source>Shift only</source>
      <translation>Nur Verschiebung</translation>
    </message>
    <message>
      <source>Shift, rotation and scale</source>
      <translation>Verschiebung, Drehung und Maßstab</translation>
    </message>
    <message>
      <source>Shift, rotation, scale and a smooth correction</source>
      <translation>Verschiebung, Drehung, Maßstab, Korrektur</translation>
    </message>
    <message>
      <source>What to fit</source>
      <translation>Was bestimmt wird</translation>
    </message>
    <message>
      <source>Calibrated system</source>
      <translation>Kalibriertes System</translation>
    </message>
    <message>
      <source>Residuals</source>
      <translation>Restklaffungen</translation>
    </message>
    <message>
      <source>Rotation and scale are kept from the system that the fit started from.</source>
      <translation>Drehung und Maßstab bleiben die des Ausgangssystems.</translation>
    </message>
    <message>
      <source>The smooth correction of the system that the fit started from is kept.</source>
      <translation>Die glatte Korrektur des Ausgangssystems bleibt erhalten.</translation>
    </message>
    <message>
      <source>With so few points, a blunder among them cannot be found.</source>
      <translation>Bei so wenigen Punkten lässt sich ein grober Fehler nicht aufdecken.</translation>
    </message>
    <message>
      <source>The points fit badly. Check their coordinates before you use the file.</source>
      <translation>Die Punkte passen schlecht. Prüfen Sie ihre Koordinaten, bevor Sie die Datei verwenden.</translation>
    </message>
    <message>
      <source>No smooth correction is added: the points are too few for one, or none clearly improves those that are left out of its fit.</source>
      <translation>Es kommt keine glatte Korrektur hinzu: Die Punkte sind dafür zu wenige, oder keine verbessert deutlich die, die aus ihrer Einpassung ausgelassen werden.</translation>
    </message>
    <message>
      <source>Only the shift is fitted, so the calibration holds only near the points. They are too few or too close for rotation and scale, which need {fewest} points spread {needed} from their middle; here {count} are spread {spread}.</source>
      <translation>Nur die Verschiebung wird bestimmt; die Kalibrierung gilt daher nur nahe den Punkten. Für Drehung und Maßstab sind es zu wenige, oder sie liegen zu nah: Nötig sind {fewest} Punkte, die {needed} um ihre Mitte streuen; hier streuen {count} um {spread}.</translation>
    </message>
    <message>
      <source>Cross-validation chose a smooth correction of degree {degree}. It fades out beyond the control points.</source>
      <translation>Die Kreuzvalidierung hat eine glatte Korrektur vom Grad {degree} gewählt. Sie klingt jenseits der Passpunkte ab.</translation>
    </message>
    <message>
      <source>Standard errors: rotation {rotation}″, scale {scale} ppm.</source>
      <translation>Standardabweichungen: Drehung {rotation}″, Maßstab {scale} ppm.</translation>
    </message>
    <message>
      <source>A point left out of the fit is missed by {rms} (RMS of leave-one-out).</source>
      <translation>Ein bei der Einpassung ausgelassener Punkt wird um {rms} verfehlt (quadratisches Mittel).</translation>
    </message>
    <message>
      <source>The purple line is the frame that was used; the four small pictures are its corners. To correct a frame, name or turn, open the folder in the workbench.</source>
      <translation>Die violette Linie ist der verwendete Rahmen; die vier kleinen Bilder zeigen seine Ecken. Um Rahmen, Namen oder Drehung zu berichtigen, öffnen Sie den Ordner in der Werkbank.</translation>
    </message>
    <message>
      <source>Files: {total}. Placed: {good}. Placed but doubtful: {doubtful}. Not placed: {failed}.</source>
      <translation>Dateien: {total}. Eingepasst: {good}. Eingepasst, aber zweifelhaft: {doubtful}. Nicht eingepasst: {failed}.</translation>
    </message>
    <message>
      <source>Left out: {count}.</source>
      <translation>Ausgelassen: {count}.</translation>
    </message>
    <message>
      <source>Scans passed over in subfolders: {count}. Tick {parameter} to place them too.</source>
      <translation>In Unterordnern übergangene Scans: {count}. Wählen Sie {parameter}, um auch sie einzupassen.</translation>
    </message>
    <message>
      <source>Finished and unchanged, so skipped: {count}.</source>
      <translation>Fertig und unverändert, daher übersprungen: {count}.</translation>
    </message>
    <message>
      <source>{file} is open and cannot be replaced, so the sheet is written as {spare}. Close the file and run again.</source>
      <translation>{file} ist geöffnet und kann nicht ersetzt werden, daher wird das Blatt als {spare} geschrieben. Schließen Sie die Datei und starten Sie erneut.</translation>
    </message>
    <message>
      <source>Geodesic methods against pyproj</source>
      <translation>Geodätische Verfahren im Vergleich mit pyproj</translation>
    </message>
    <message>
      <source>{method}, order {order}</source>
      <translation>{method}, Ordnung {order}</translation>
    </message>
    <message>
      <source>Largest error</source>
      <translation>Größter Fehler</translation>
    </message>
    <message>
      <source>Lines start at latitude {latitude} on the ellipsoid {name}, in azimuths {step}° apart. The error is the largest distance of a method's endpoint from pyproj's. A curve's slope is the power of the distance with which it grows; errors under 0.001 mm are not drawn.</source>
      <translation>Die Linien beginnen in der Breite {latitude} auf dem Ellipsoid {name}, in Azimuten im Abstand von {step}°. Der Fehler ist der größte Abstand des Endpunkts eines Verfahrens von dem von pyproj. Die Steigung einer Kurve ist die Potenz der Strecke, mit der er wächst; Fehler unter 0,001 mm sind nicht gezeichnet.</translation>
    </message>
    <message>
      <source>The distance up to which each method holds an accuracy</source>
      <translation>Die Strecke, bis zu der jedes Verfahren eine Genauigkeit einhält</translation>
    </message>
    <message>
      <source>Error at {distance}</source>
      <translation>Fehler bei {distance}</translation>
    </message>
    <message>
      <source>The test is passed.</source>
      <translation>Der Test ist bestanden.</translation>
    </message>
    <message>
      <source>The test is failed: the observations are worse than expected.</source>
      <translation>Der Test ist nicht bestanden: Die Beobachtungen sind schlechter als erwartet.</translation>
    </message>
    <message>
      <source>the angle at {station} from {left} to {right}</source>
      <translation>Der Winkel auf {station} von {left} nach {right}</translation>
    </message>
    <message>
      <source>Likely blunder: {observation} (correction {correction}) or one near it; it is kept.</source>
      <translation>Vermutlich grober Fehler: {observation} (Verbesserung {correction}) oder eine Beobachtung in der Nähe; nichts wird ausgelassen.</translation>
    </message>
    <message>
      <source>Likely blunder: {observation} is off by {correction}, and is left out.</source>
      <translation>Vermutlich grober Fehler: {observation} weicht um {correction} ab und wird ausgelassen.</translation>
    </message>
    <message>
      <source>Likely causes are a wrong unit (gon or packed angles read as degrees, see ANGLE_UNIT), a wrong known point, a blunder, or too small an ANGLE_SD or DISTANCE_SD.</source>
      <translation>Wahrscheinliche Ursachen sind eine falsche Einheit (Gon oder gepackte Winkel als Grad gelesen, siehe ANGLE_UNIT), ein falscher Festpunkt, ein grober Fehler oder ein zu kleines ANGLE_SD oder DISTANCE_SD.</translation>
    </message>
    <message>
      <source>The test is failed: the observations are better than expected.</source>
      <translation>Der Test ist nicht bestanden: Die Beobachtungen sind besser als erwartet.</translation>
    </message>
    <message>
      <source>Standard error of unit weight: {sigma:.3f} times the expected one. The χ² test at 95 % allows {low:.2f} to {high:.2f}.</source>
      <translation>Mittlerer Gewichtseinheitsfehler: das {sigma:.3f}-Fache des erwarteten. Der χ²-Test erlaubt bei 95 % Werte von {low:.2f} bis {high:.2f}.</translation>
    </message>
    <message>
      <source>The errors are {sigma:.0f} times the expected ones.</source>
      <translation>Die Fehler sind {sigma:.0f}-mal so groß wie erwartet.</translation>
    </message>
    <message>
      <source>No observation is checked by another, so sd_m rests on the expected errors.</source>
      <translation>Keine Beobachtung wird durch eine andere geprüft, daher beruht sd_m auf den erwarteten Fehlern.</translation>
    </message>
    <message>
      <source>Stations: {stations}. Angles: {angles}, directions: {directions}, distances: {distances}; of these redundant: {redundancy}.</source>
      <translation>Netzpunkte: {stations}. Winkel: {angles}, Richtungen: {directions}, Strecken: {distances}; davon überschüssig: {redundancy}.</translation>
    </message>
    <message>
      <source>The errors are {sigma:.2f} times the expected ones, which is more than chance. Check the largest normalised residuals, the known points and the expected errors.</source>
      <translation>Die Fehler sind {sigma:.2f}-mal so groß wie erwartet, mehr als der Zufall erklärt. Prüfen Sie die größten normierten Verbesserungen, die Festpunkte und die erwarteten Fehler.</translation>
    </message>
    <message>
      <source>An angle's error is {error}, against the expected {expected}.</source>
      <translation>Der Fehler eines Winkels beträgt {error}, erwartet sind {expected}.</translation>
    </message>
    <message>
      <source>Standard error of one angle or direction: {error}.</source>
      <translation>Mittlerer Fehler eines Winkels oder einer Richtung: {error}.</translation>
    </message>
    <message>
      <source>By kind of observation: {parts}.</source>
      <translation>Nach Beobachtungsart: {parts}.</translation>
    </message>
    <message>
      <source>the direction at {station} to {target}</source>
      <translation>Die Richtung auf {station} nach {target}</translation>
    </message>
    <message>
      <source>the distance from {station} to {target}</source>
      <translation>Die Strecke von {station} nach {target}</translation>
    </message>
    <message>
      <source>Hardly determined, with an error of more than a twentieth of their sights: {stations}.</source>
      <translation>Kaum bestimmt, mit einem Fehler von mehr als einem Zwanzigstel ihrer Zielweiten: {stations}.</translation>
    </message>
    <message>
      <source>Computed in the plane.</source>
      <translation>In der Ebene gerechnet.</translation>
    </message>
    <message>
      <source>a and b are the semi-axes of the error ellipse; its direction counts from grid north. Enlarged {factor:.2f} times, it holds the true point with a confidence of 95 %.</source>
      <translation>a und b sind die Halbachsen der Fehlerellipse; ihre Richtung zählt von Gitternord. {factor:.2f}-fach vergrößert enthält sie den wahren Punkt mit 95 % Sicherheit.</translation>
    </message>
    <message>
      <source>Additaments are in the seventh decimal of the logarithm. Triangles set out below: {shown} of {count}.</source>
      <translation>Additamente stehen in der siebten Dezimale des Logarithmus. Unten aufgeführte Dreiecke: {shown} von {count}.</translation>
    </message>
    <message>
      <source>Observed</source>
      <translation>Beobachtet</translation>
    </message>
    <message>
      <source>Expected error</source>
      <translation>Erwarteter Fehler</translation>
    </message>
    <message>
      <source>Adjustment of a net</source>
      <translation>Ausgleichung eines Netzes</translation>
    </message>
    <message>
      <source>Unit of length: {unit}.</source>
      <translation>Längeneinheit: {unit}.</translation>
    </message>
    <message>
      <source>west</source>
      <translation>Westen</translation>
    </message>
    <message>
      <source>grid north</source>
      <translation>Gitternord</translation>
    </message>
    <message>
      <source>Radius of the sphere: {radius}.</source>
      <translation>Radius der Kugel: {radius}.</translation>
    </message>
    <message>
      <source>Direction of a</source>
      <translation>Richtung von a</translation>
    </message>
    <message>
      <source>left out</source>
      <translation>ausgelassen</translation>
    </message>
    <message>
      <source>Direction angles count clockwise from {zero}.</source>
      <translation>Richtungswinkel zählen im Uhrzeigersinn von {zero}.</translation>
    </message>
    <message>
      <source>Adjusted</source>
      <translation>Ausgeglichen</translation>
    </message>
    <message>
      <source>Opposite side</source>
      <translation>Gegenseite</translation>
    </message>
    <message>
      <source>Additament</source>
      <translation>Additament</translation>
    </message>
    <message>
      <source>Sum</source>
      <translation>Summe</translation>
    </message>
    <message>
      <source>Spherical excess {excess}, misclosure {misclosure}. {station}: abscissa {abscissa}, ordinate {ordinate}.</source>
      <translation>Sphärischer Exzess {excess}, Widerspruch {misclosure}. {station}: Abszisse {abscissa}, Ordinate {ordinate}.</translation>
    </message>
    <message>
      <source>Side</source>
      <translation>Seite</translation>
    </message>
    <message>
      <source>Direction angle</source>
      <translation>Richtungswinkel</translation>
    </message>
    <message>
      <source>Back direction</source>
      <translation>Gegenrichtung</translation>
    </message>
    <message>
      <source>Grid north is up. Triangles are known points. Ellipses show one standard error, {factor:.0f} times enlarged, with the red scale. Likely blunders are orange.</source>
      <translation>Gitternord ist oben. Dreiecke sind Festpunkte. Die Ellipsen zeigen einen mittleren Fehler, {factor:.0f}-fach vergrößert, mit dem roten Maßstab. Vermutlich grobe Fehler sind orange.</translation>
    </message>
    <message>
      <source>Sketch of the net</source>
      <translation>Netzskizze</translation>
    </message>
    <message>
      <source>Sheet names</source>
      <translation>Blattnamen</translation>
    </message>
    <message>
      <source>Sources:</source>
      <translation>Quellen:</translation>
    </message>
    <message>
      <source>The sources are on the following pages.</source>
      <translation>Die Quellen stehen auf den folgenden Seiten.</translation>
    </message>
    <message>
      <source>Print: {title}</source>
      <translation>Druck: {title}</translation>
    </message>
    <message>
      <source>There is no angular misclosure: no last row holds an angle without a distance.</source>
      <translation>Es gibt keinen Winkelabschlussfehler: Keine letzte Zeile enthält einen Winkel ohne Strecke.</translation>
    </message>
    <message>
      <source>The traverse is open, so there is no misclosure to distribute.</source>
      <translation>Der Zug ist offen, daher ist kein Abschlussfehler zu verteilen.</translation>
    </message>
    <message>
      <source>The misclosure is too large for errors of measurement.</source>
      <translation>Der Abschlussfehler ist für Messfehler zu groß.</translation>
    </message>
    <message>
      <source>The traverse breaks off, so it has no misclosure.</source>
      <translation>Der Polygonzug bricht ab und hat daher keinen Abschlussfehler.</translation>
    </message>
    <message>
      <source>Check the legs, the known points and the units.</source>
      <translation>Prüfen Sie die Seiten, die Festpunkte und die Einheiten.</translation>
    </message>
    <message>
      <source>Angular misclosure: {misclosure} in {count} angles.</source>
      <translation>Winkelabschlussfehler: {misclosure} bei {count} Winkeln.</translation>
    </message>
    <message>
      <source>Misclosure ({unit}): {length}; abscissa {abscissa}, ordinate {ordinate}.</source>
      <translation>Abschlussfehler ({unit}): {length}; Abszisse {abscissa}, Ordinate {ordinate}.</translation>
    </message>
    <message>
      <source>The legs add up to {length}.</source>
      <translation>Die Seiten messen zusammen {length}.</translation>
    </message>
    <message>
      <source>Along the line {along}, across it {across} (to the right).</source>
      <translation>Längsfehler {along}, Querfehler {across} (nach rechts).</translation>
    </message>
    <message>
      <source>For the other traverses, see the table of misclosures.</source>
      <translation>Die übrigen Züge stehen in der Tabelle der Abschlussfehler.</translation>
    </message>
    <message>
      <source>Traverse {name}: {text}</source>
      <translation>Zug {name}: {text}</translation>
    </message>
    <message>
      <source>The row has no geometry.</source>
      <translation>Die Zeile hat keine Geometrie.</translation>
    </message>
    <message>
      <source>The row has no line.</source>
      <translation>Die Zeile hat keine Linie.</translation>
    </message>
    <message>
      <source>The geometry is not a single point. Split it into single parts first.</source>
      <translation>Die Geometrie ist kein einzelner Punkt. Zerlegen Sie sie zuerst in Einzelteile.</translation>
    </message>
    <message>
      <source>Row {row}: {problem}</source>
      <translation>Zeile {row}: {problem}</translation>
    </message>
    <message>
      <source>Column {column}: {cause}</source>
      <translation>Spalte {column}: {cause}</translation>
    </message>
    <message>
      <source>The column {column} is taken as {name}.</source>
      <translation>Die Spalte {column} gilt als {name}.</translation>
    </message>
    <message>
      <source>Rows of {layer} that are left out: {count}. The first are:</source>
      <translation>Ausgelassene Zeilen von {layer}: {count}. Die ersten sind:</translation>
    </message>
    <message>
      <source>{values} is negative, or longer than the limit of {limit} km.</source>
      <translation>{values} ist negativ oder länger als die zulässigen {limit} km.</translation>
    </message>
    <message>
      <source>{value} points along the other axis. Are the columns swapped?</source>
      <translation>{value} weist entlang der anderen Achse. Sind die Spalten vertauscht?</translation>
    </message>
    <message>
      <source>Give a field, a value or a valid expression.</source>
      <translation>Geben Sie ein Feld, einen Wert oder einen gültigen Ausdruck an.</translation>
    </message>
    <message>
      <source>Unit of the angles in {column}: {unit}.</source>
      <translation>Einheit der Winkel in {column}: {unit}.</translation>
    </message>
    <message>
      <source>{parameter}: {value} may be degrees and minutes, or a difference. Write it like 48°08′, or like 48 - 8.</source>
      <translation>{parameter}: {value} kann Grad und Minuten bedeuten oder eine Differenz. Schreiben Sie 48°08′ oder 48 - 8.</translation>
    </message>
    <message>
      <source>The file speaks of {mentioned}, but the column {column} is read in the unit {used}. Check the unit.</source>
      <translation>Die Datei spricht von {mentioned}, die Spalte {column} wird aber in der Einheit {used} gelesen. Prüfen Sie die Einheit.</translation>
    </message>
    <message>
      <source>north</source>
      <translation>Norden</translation>
    </message>
    <message>
      <source>south</source>
      <translation>Süden</translation>
    </message>
    <message>
      <source>east</source>
      <translation>Osten</translation>
    </message>
    <message>
      <source>The headings name no unit. The file speaks of {mentioned}, so that is used.</source>
      <translation>Die Überschriften nennen keine Einheit. Die Datei spricht von {mentioned}; diese Einheit wird verwendet.</translation>
    </message>
    <message>
      <source>Abscissa (Bavaria: north)</source>
      <translation>Abszisse (Bayern: Nord)</translation>
    </message>
    <message>
      <source>Ordinate (Bavaria: west)</source>
      <translation>Ordinate (Bayern: West)</translation>
    </message>
    <message>
      <source>The row looks like a total: it adds up the rows above.</source>
      <translation>Die Zeile sieht wie eine Summe aus: Sie addiert die Zeilen darüber.</translation>
    </message>
    <message>
      <source>The heading {heading} names a direction, but this column counts towards {direction}. Check the choice of the columns, and the signs under Advanced.</source>
      <translation>Die Überschrift {heading} nennt eine Himmelsrichtung, diese Spalte zählt aber nach {direction}. Prüfen Sie die Wahl der Spalten und die Vorzeichen unter den fortgeschrittenen Parametern.</translation>
    </message>
    <message>
      <source>Difference from pyproj (m)</source>
      <translation>Abweichung von pyproj (m)</translation>
    </message>
    <message>
      <source>{method} is used beyond its range ({reach} of distance, {tolerance} of error) and is off by up to {most}. Rows affected: {count}.</source>
      <translation>{method}: Der Gültigkeitsbereich ({reach} Strecke, {tolerance} Fehler) ist überschritten, die Abweichung beträgt bis zu {most}. Betroffene Zeilen: {count}.</translation>
    </message>
    <message>
      <source>Cross-check against pyproj (diff_m), {method}: median {median}, maximum {most}.</source>
      <translation>Gegenprobe mit pyproj (diff_m), {method}: Median {median}, Maximum {most}.</translation>
    </message>
    <message>
      <source>x and y are not guessed: surveyors call the abscissa x, and a GIS calls it y. Choose the fields.</source>
      <translation>x und y werden nicht geraten: In der Vermessung heißt die Abszisse x, im GIS heißt sie y. Wählen Sie die Felder.</translation>
    </message>
    <message>
      <source>There is no field {name}. The layer has: {fields}.</source>
      <translation>Es gibt kein Feld {name}. Der Layer hat: {fields}.</translation>
    </message>
    <message>
      <source>Choose the field. If the file is misread, use “Read a table” (readtable).</source>
      <translation>Wählen Sie das Feld. Falls die Datei falsch gelesen wird, verwenden Sie „Tabelle einlesen“ (readtable).</translation>
    </message>
    <message>
      <source>Several fields are called {name}. Give the exact spelling.</source>
      <translation>Mehrere Felder heißen {name}. Geben Sie die genaue Schreibweise an.</translation>
    </message>
    <message>
      <source>It would not keep the rows that have no geometry.</source>
      <translation>Es würde die Zeilen ohne Geometrie nicht bewahren.</translation>
    </message>
    <message>
      <source>It holds {found} of {total} rows.</source>
      <translation>Die Datei enthält {found} von {total} Zeilen.</translation>
    </message>
    <message>
      <source>{path} is incomplete; the disk may be full.</source>
      <translation>{path} ist unvollständig; vielleicht ist der Datenträger voll.</translation>
    </message>
    <message>
      <source>The geometry of row {row} would be changed.</source>
      <translation>Die Geometrie der Zeile {row} würde verändert.</translation>
    </message>
    <message>
      <source>It cannot hold the CRS of the result.</source>
      <translation>Es kann das KBS des Ergebnisses nicht speichern.</translation>
    </message>
    <message>
      <source>In row {row}, field {field}, {value} would become {changed}.</source>
      <translation>In Zeile {row}, Feld {field}, würde {value} zu {changed}.</translation>
    </message>
    <message>
      <source>The format of {layer} rounds positions by up to {distance} m.</source>
      <translation>Das Format von {layer} rundet Positionen um bis zu {distance} m.</translation>
    </message>
    <message>
      <source>This format cannot hold the field name {old}; it is now {new}.</source>
      <translation>Dieses Format kann den Feldnamen {old} nicht speichern; er lautet nun {new}.</translation>
    </message>
    <message>
      <source>Latitude (WGS 84, °)</source>
      <translation>Breite (WGS 84, °)</translation>
    </message>
    <message>
      <source>Longitude (WGS 84, °)</source>
      <translation>Länge (WGS 84, °)</translation>
    </message>
    <message>
      <source>X in the CRS of the result</source>
      <translation>X im KBS des Ergebnisses</translation>
    </message>
    <message>
      <source>Y in the CRS of the result</source>
      <translation>Y im KBS des Ergebnisses</translation>
    </message>
    <message>
      <source>Problem</source>
      <translation>Problem</translation>
    </message>
    <message>
      <source>Likely blunder</source>
      <translation>Vermutlich grober Fehler</translation>
    </message>
    <message>
      <source>No destination is given.</source>
      <translation>Es ist kein Ziel angegeben.</translation>
    </message>
    <message>
      <source>In {layer}, {count} of {total} rows have a problem; the field “problem” says which. The first are:</source>
      <translation>In {layer} haben {count} von {total} Zeilen ein Problem; das Feld „problem“ nennt es. Die ersten sind:</translation>
    </message>
    <message>
      <source>The field name {old} is taken, so this field is written as {new}.</source>
      <translation>Der Feldname {old} ist vergeben; dieses Feld wird daher als {new} geschrieben.</translation>
    </message>
    <message>
      <source>Today's parcels or buildings</source>
      <translation>Heutige Flurstücke oder Gebäude</translation>
    </message>
    <message>
      <source>Any number of layers: lines, polygons, raster files, WMS, WMTS or XYZ tiles.</source>
      <translation>Beliebig viele Layer: Linien, Polygone, Rasterdateien, WMS, WMTS oder XYZ-Kacheln.</translation>
    </message>
    <message>
      <source>Search radius (m)</source>
      <translation>Suchradius (m)</translation>
    </message>
    <message>
      <source>How far the middle of a sheet may lie from its true place.</source>
      <translation>Wie weit die Mitte eines Blattes von ihrer wahren Lage entfernt sein darf.</translation>
    </message>
    <message>
      <source>The search radius must be from {least:g} to {most:g} m.</source>
      <translation>Der Suchradius muss zwischen {least:g} und {most:g} m liegen.</translation>
    </message>
    <message>
      <source>Coordinates</source>
      <translation>Koordinaten</translation>
    </message>
    <message>
      <source>Scanned sheets</source>
      <translation>Gescannte Blätter</translation>
    </message>
    <message>
      <source>Triangles and traverses</source>
      <translation>Dreiecke und Polygonzüge</translation>
    </message>
    <message>
      <source>Workflows</source>
      <translation>Arbeitsabläufe</translation>
    </message>
    <message>
      <source>Cancelled: the results are incomplete.</source>
      <translation>Abgebrochen: Die Ergebnisse sind unvollständig.</translation>
    </message>
    <message>
      <source>Name a table in the form {form}.</source>
      <translation>Geben Sie eine Tabelle in der Form {form} an.</translation>
    </message>
    <message>
      <source>{path} is an input or another output. Choose a different name.</source>
      <translation>{path} ist eine Eingabe oder ein anderes Ergebnis. Wählen Sie einen anderen Namen.</translation>
    </message>
    <message>
      <source>It has no place for the fields.</source>
      <translation>Es hat keinen Platz für die Felder.</translation>
    </message>
    <message>
      <source>{what} cannot be written; choose another place. {reason}</source>
      <translation>{what} kann nicht geschrieben werden; wählen Sie einen anderen Ort. {reason}</translation>
    </message>
    <message>
      <source>{what} cannot be written in this format; choose a GeoPackage. {reason}</source>
      <translation>{what} kann in diesem Format nicht geschrieben werden; wählen Sie ein GeoPackage. {reason}</translation>
    </message>
    <message>
      <source>{path} is also an input, and would be destroyed. Choose another file.</source>
      <translation>{path} ist auch eine Eingabe und würde zerstört. Wählen Sie eine andere Datei.</translation>
    </message>
    <message>
      <source>{path} is given for two results. Choose another file for one.</source>
      <translation>{path} ist für zwei Ergebnisse angegeben. Wählen Sie für eines eine andere Datei.</translation>
    </message>
    <message>
      <source>{parameter} is read as decimal degrees, unlike the table's angles. If it is written like them, set the unit of angles.</source>
      <translation>{parameter} wird in Dezimalgrad gelesen, anders als die Winkel der Tabelle. Falls der Wert wie diese geschrieben ist, wählen Sie die Winkeleinheit.</translation>
    </message>
    <message>
      <source>{parameter} cannot be opened as a layer.</source>
      <translation>{parameter} lässt sich nicht als Layer öffnen.</translation>
    </message>
    <message>
      <source>{parameter} is taken as QGIS reads it, because of a selection, a filter, a change or its size. If QGIS has garbled it, use “Read a table” first.</source>
      <translation>{parameter} wird wegen einer Auswahl, eines Filters, einer Änderung oder der Größe so übernommen, wie QGIS es liest. Falls QGIS es verstümmelt hat, verwenden Sie zuerst „Tabelle einlesen“.</translation>
    </message>
    <message>
      <source>The website draws its map with the library Leaflet. The plugin's ZIP holds it. Any other copy of the plugin needs to download it once (160 kB), and checks what it gets.</source>
      <translation>Die Website zeichnet ihre Karte mit der Bibliothek Leaflet. Die ZIP-Datei der Erweiterung enthält sie. Jede andere Kopie der Erweiterung muss sie einmal herunterladen (160 kB) und prüft, was sie erhält.</translation>
    </message>
    <message>
      <source>Download Leaflet if the plugin lacks it</source>
      <translation>Leaflet herunterladen, falls es der Erweiterung fehlt</translation>
    </message>
    <message>
      <source>Address of a mirror of Leaflet's package</source>
      <translation>Adresse eines Spiegels von Leaflets Paket</translation>
    </message>
    <message>
      <source>{address} is not the file of Leaflet {version}, and is not used.</source>
      <translation>{address} ist nicht die Datei von Leaflet {version} und wird nicht verwendet.</translation>
    </message>
    <message>
      <source>Leaflet is downloaded, and kept in {path}.</source>
      <translation>Leaflet ist heruntergeladen und liegt in {path}.</translation>
    </message>
    <message>
      <source>The website needs the library Leaflet, which this copy of the plugin lacks. Switch on {parameter} to download it once from {address}, or install the plugin's ZIP.</source>
      <translation>Die Website braucht die Bibliothek Leaflet, die dieser Kopie der Erweiterung fehlt. Schalten Sie {parameter} ein, um sie einmal von {address} herunterzuladen, oder installieren Sie die ZIP-Datei der Erweiterung.</translation>
    </message>
    <message>
      <source>{address} cannot be downloaded: {cause} Check the network and QGIS's proxy, or install the plugin's ZIP.</source>
      <translation>{address} lässt sich nicht herunterladen: {cause} Prüfen Sie das Netz und den Proxy von QGIS, oder installieren Sie die ZIP-Datei der Erweiterung.</translation>
    </message>
    <message>
      <source>If QGIS has garbled a text file, open it with Soldner's “Read a table” (readtable) first.</source>
      <translation>Falls QGIS eine Textdatei verstümmelt hat, öffnen Sie sie zuerst mit Soldners „Tabelle einlesen“ (readtable).</translation>
    </message>
    <message>
      <source>Unit of length</source>
      <translation>Längeneinheit</translation>
    </message>
    <message>
      <source>As the value or its heading says, else degrees</source>
      <translation>Wie Wert oder Überschrift sagen, sonst Grad</translation>
    </message>
    <message>
      <source>Packed, 48.0820 is 48° 08′ 20″. Angles in the results are always degrees.</source>
      <translation>Gepackt bedeutet 48,0820 den Winkel 48° 08′ 20″. Winkel in den Ergebnissen sind immer in Grad.</translation>
    </message>
    <message>
      <source>Decide from the column</source>
      <translation>Aus der Spalte erschließen</translation>
    </message>
    <message>
      <source>Point (1,234.5)</source>
      <translation>Punkt (1,234.5)</translation>
    </message>
    <message>
      <source>Comma (1.234,5)</source>
      <translation>Komma (1.234,5)</translation>
    </message>
    <message>
      <source>Soldner's sphere</source>
      <translation>Soldners Kugel</translation>
    </message>
    <message>
      <source>Custom</source>
      <translation>Benutzerdefiniert</translation>
    </message>
    <message>
      <source>Decimal separator in text</source>
      <translation>Dezimaltrennzeichen in Text</translation>
    </message>
    <message>
      <source>That of the layer's CRS</source>
      <translation>Das des Layer-KBS</translation>
    </message>
    <message>
      <source>As the headings say, else metres</source>
      <translation>Wie die Überschriften sagen, sonst Meter</translation>
    </message>
    <message>
      <source>Unit of angles</source>
      <translation>Winkeleinheit</translation>
    </message>
    <message>
      <source>Ellipsoid: {name}, a = {axis} m, 1/f = {inverse}.</source>
      <translation>Ellipsoid: {name}, a = {axis} m, 1/f = {inverse}.</translation>
    </message>
    <message>
      <source>Ellipsoid</source>
      <translation>Ellipsoid</translation>
    </message>
    <message>
      <source>Custom semi-major axis (m)</source>
      <translation>Eigene große Halbachse (m)</translation>
    </message>
    <message>
      <source>Custom inverse flattening (0: sphere)</source>
      <translation>Eigener Kehrwert der Abplattung (0: Kugel)</translation>
    </message>
    <message>
      <source>Scale 1 : … (empty: try the usual ones)</source>
      <translation>Maßstab 1 : … (leer: die üblichen)</translation>
    </message>
    <message>
      <source>Such as 2500. It may be 3 % wrong. The usual ones are 1000, 1250, 2500 and 5000.</source>
      <translation>Etwa 2500. Er darf um 3 % falsch sein. Die üblichen sind 1000, 1250, 2500 und 5000.</translation>
    </message>
    <message>
      <source>Resolution of the scan in dpi (empty: the file's)</source>
      <translation>Auflösung in dpi (leer: die der Datei)</translation>
    </message>
    <message>
      <source>A file that states 72 or 96 dpi counts as stating none.</source>
      <translation>Nennt eine Datei 72 oder 96 dpi, gilt das als keine Angabe.</translation>
    </message>
    <message>
      <source>Or: size of a pixel on the ground (m)</source>
      <translation>Oder: Größe eines Pixels in der Natur (m)</translation>
    </message>
    <message>
      <source>It takes the place of scale and resolution, and may be 3 % wrong.</source>
      <translation>Sie ersetzt Maßstab und Auflösung und darf um 3 % falsch sein.</translation>
    </message>
    <message>
      <source>The file states a resolution of {dpi:.0f} dpi.</source>
      <translation>Die Datei nennt eine Auflösung von {dpi:.0f} dpi.</translation>
    </message>
    <message>
      <source>{parameter} must be from {least:g} to {most:g}.</source>
      <translation>{parameter} muss zwischen {least:g} und {most:g} liegen.</translation>
    </message>
    <message>
      <source>Preview with the frame</source>
      <translation>Vorschau mit dem Rahmen</translation>
    </message>
    <message>
      <source>Scanned sheet</source>
      <translation>Gescanntes Blatt</translation>
    </message>
    <message>
      <source>The scan must be an image file on this computer.</source>
      <translation>Der Scan muss eine Bilddatei auf diesem Rechner sein.</translation>
    </message>
    <message>
      <source>Soldner system</source>
      <translation>Soldner-System</translation>
    </message>
    <message>
      <source>System file (custom or calibrated; overrides the system)</source>
      <translation>Systemdatei (geht dem System vor)</translation>
    </message>
    <message>
      <source>Coordinates with Berlin's false origin (EPSG:3068) need the system Berlin.</source>
      <translation>Koordinaten mit den Berliner Zuschlägen (EPSG:3068) brauchen das System Berlin.</translation>
    </message>
    <message>
      <source>Calibration: origin {north} m north and {east} m east, rotation {rotation}″, scale {scale} ppm.</source>
      <translation>Kalibrierung: Nullpunkt {north} m nach Norden und {east} m nach Osten, Drehung {rotation}″, Maßstab {scale} ppm.</translation>
    </message>
    <message>
      <source>It has a smooth correction.</source>
      <translation>Sie hat eine glatte Korrektur.</translation>
    </message>
    <message>
      <source>Abscissa north and ordinate east of the origin, whatever the system's own signs.</source>
      <translation>Abszisse nach Norden und Ordinate nach Osten ab dem Nullpunkt, unabhängig von den eigenen Vorzeichen des Systems.</translation>
    </message>
    <message>
      <source>System: {system}. Source of the origin: {source}.</source>
      <translation>System: {system}. Quelle des Nullpunkts: {source}.</translation>
    </message>
    <message>
      <source>The uncertainty of the origin is about 3 m. The rotation rests on only two places, and the net's scale and local distortion have not been measured: calibrate against control points to know them.</source>
      <translation>Die Unsicherheit des Nullpunkts beträgt etwa 3 m. Die Drehung stützt sich auf nur zwei Orte; Maßstab und örtliche Verzerrung des Netzes sind nicht gemessen. Kalibrieren Sie an Passpunkten, um sie zu bestimmen.</translation>
    </message>
    <message>
      <source>The uncertainty of the origin is about 3 m. This system leaves out the net's rotation of 13″, which is 6 m for every 100 km from Munich. The built-in system Bavaria includes it.</source>
      <translation>Die Unsicherheit des Nullpunkts beträgt etwa 3 m. Dieses System lässt die Drehung des Netzes um 13″ weg; das sind 6 m je 100 km Abstand von München. Das eingebaute System Bayern enthält sie.</translation>
    </message>
    <message>
      <source>Coordinates are plain north and east</source>
      <translation>Koordinaten sind schlicht Nord und Ost</translation>
    </message>
    <message>
      <source>The system file overrides the system {system}. Empty its field to use that.</source>
      <translation>Die Systemdatei geht dem System {system} vor. Leeren Sie ihr Feld, um dieses zu verwenden.</translation>
    </message>
    <message>
      <source>not stated</source>
      <translation>nicht angegeben</translation>
    </message>
    <message>
      <source>The uncertainty of the origin has not been measured, nor have the net's rotation and scale: calibrate against control points to know them.</source>
      <translation>Die Unsicherheit des Nullpunkts ist nicht gemessen, ebenso wenig Drehung und Maßstab des Netzes: Kalibrieren Sie an Passpunkten, um sie zu kennen.</translation>
    </message>
    <message>
      <source>The uncertainty left at its control points is {rms} m (RMS).</source>
      <translation>An den Passpunkten bleibt eine Unsicherheit von {rms} m (quadratisches Mittel).</translation>
    </message>
    <message>
      <source>The uncertainty of the origin is about {metres} m. The net's rotation and scale have not been measured: calibrate against control points to know them.</source>
      <translation>Die Unsicherheit des Nullpunkts beträgt etwa {metres} m. Drehung und Maßstab des Netzes sind nicht gemessen: Kalibrieren Sie an Passpunkten, um sie zu kennen.</translation>
    </message>
    <message>
      <source>The columns {latitude} and {longitude} are taken as degrees in WGS 84. If they are in another system, load the file as a layer with its CRS.</source>
      <translation>Die Spalten {latitude} und {longitude} gelten als Grad in WGS 84. Falls sie in einem anderen System vorliegen, laden Sie die Datei als Layer mit ihrem KBS.</translation>
    </message>
    <message>
      <source>The pattern repeats itself: the sheet also fits {distance:.0f} m further on.</source>
      <translation>Das Muster wiederholt sich: Das Blatt passt auch {distance:.0f} m weiter.</translation>
    </message>
    <message>
      <source>Within {radius:g} m the sheet fits the reference no better than by chance.</source>
      <translation>Im Umkreis von {radius:g} m passt das Blatt nicht besser zur Referenz als durch Zufall.</translation>
    </message>
    <message>
      <source>The best match lies {distance:.0f} m away, beyond the radius of {radius:g} m.</source>
      <translation>Die beste Übereinstimmung liegt {distance:.0f} m entfernt, außerhalb des Radius von {radius:g} m.</translation>
    </message>
    <message>
      <source>Too little of the sheet agrees with the match. Only {count} of {total} parts do.</source>
      <translation>Zu wenig vom Blatt passt an dieser Stelle. Nur {count} von {total} Teilen tun es.</translation>
    </message>
    <message>
      <source>A part of the sheet fits {distance:.0f} m from where the rest puts it.</source>
      <translation>Ein Teil des Blattes passt {distance:.0f} m neben der Stelle, an die der Rest ihn legt.</translation>
    </message>
    <message>
      <source>The sheet shows no lines.</source>
      <translation>Das Blatt zeigt keine Linien.</translation>
    </message>
    <message>
      <source>The reference has no lines where the sheet has any.</source>
      <translation>Die Referenz hat dort keine Linien, wo das Blatt welche hat.</translation>
    </message>
    <message>
      <source>The sheet fits the reference in several places about equally well.</source>
      <translation>Das Blatt passt an mehreren Stellen etwa gleich gut zur Referenz.</translation>
    </message>
    <message>
      <source>Too little of the sheet is found in the reference.</source>
      <translation>Zu wenig vom Blatt findet sich in der Referenz wieder.</translation>
    </message>
    <message>
      <source>Some areas of the sheet match no lines of the reference, and may be metres off.</source>
      <translation>Einige Gegenden des Blattes passen zu keinen Linien der Referenz und können um Meter daneben liegen.</translation>
    </message>
    <message>
      <source>The match does not stand out clearly from other places.</source>
      <translation>Die Übereinstimmung hebt sich nicht deutlich von anderen Stellen ab.</translation>
    </message>
    <message>
      <source>The lines that match disagree about how the sheet should move.</source>
      <translation>Die passenden Linien sind uneins darüber, wie das Blatt zu verschieben ist.</translation>
    </message>
    <message>
      <source>{file} cannot be read as a raster.</source>
      <translation>{file} lässt sich nicht als Raster lesen.</translation>
    </message>
    <message>
      <source>It has no bands.</source>
      <translation>Die Datei hat keine Kanäle.</translation>
    </message>
    <message>
      <source>{file} has no place on the map yet. Georeference it first.</source>
      <translation>{file} hat noch keine Lage auf der Karte. Georeferenzieren Sie die Datei zuerst.</translation>
    </message>
    <message>
      <source>The raster has more than {millions} million pixels. Align it sheet by sheet.</source>
      <translation>Das Raster hat mehr als {millions} Millionen Pixel. Richten Sie es blattweise aus.</translation>
    </message>
    <message>
      <source>The raster measures {width:.0f} × {height:.0f} m, but each side must have from {least:.0f} to {most:.0f} m. Check its CRS, or align it sheet by sheet.</source>
      <translation>Das Raster misst {width:.0f} × {height:.0f} m, jede Seite muss aber zwischen {least:.0f} und {most:.0f} m lang sein. Prüfen Sie sein KBS, oder richten Sie es blattweise aus.</translation>
    </message>
    <message>
      <source>Its pixels measure {metres:.0f} m, too much for lines. Check its CRS.</source>
      <translation>Ihre Pixel messen {metres:.0f} m, zu viel für Linien. Prüfen Sie ihr KBS.</translation>
    </message>
    <message>
      <source>It has no place on the map yet. Georeference it first.</source>
      <translation>Sie hat noch keinen Platz auf der Karte. Georeferenzieren Sie sie zuerst.</translation>
    </message>
    <message>
      <source>A raster reference can be read in {millions} million pixels at once. Choose a smaller area.</source>
      <translation>Von einer Rasterreferenz lassen sich höchstens {millions} Millionen Pixel auf einmal lesen. Wählen Sie ein kleineres Gebiet.</translation>
    </message>
    <message>
      <source>Aligned by {count} tie points ({kind}): moved by {moved:.1f} m, residuals {rms:.1f} m.</source>
      <translation>An {count} Verknüpfungspunkten ausgerichtet ({kind}): um {moved:.1f} m verschoben, Restklaffen {rms:.1f} m.</translation>
    </message>
    <message>
      <source>Likely error: {metres:.1f} m.</source>
      <translation>Wahrscheinlicher Fehler: {metres:.1f} m.</translation>
    </message>
    <message>
      <source>Check the name of the sheet, and its frame.</source>
      <translation>Prüfen Sie den Namen des Blatts und seinen Rahmen.</translation>
    </message>
    <message>
      <source>Its lines do not continue in the neighbouring sheets: {sheets}.</source>
      <translation>Seine Linien setzen sich in den Nachbarblättern nicht fort: {sheets}.</translation>
    </message>
    <message>
      <source>They would if the scan were mirrored from left to right. Flip it in an image editor.</source>
      <translation>Sie täten es, wenn der Scan von links nach rechts gespiegelt würde. Spiegeln Sie ihn in einer Bildbearbeitung.</translation>
    </message>
    <message>
      <source>They would if the scan were mirrored from left to right and then turned by {degrees}° clockwise. Flip it in an image editor.</source>
      <translation>Sie täten es, wenn der Scan von links nach rechts gespiegelt und dann um {degrees}° im Uhrzeigersinn gedreht würde. Spiegeln Sie ihn in einer Bildbearbeitung.</translation>
    </message>
    <message>
      <source>It shows the same map as {sheet}. Check their names.</source>
      <translation>Es zeigt dieselbe Karte wie {sheet}. Prüfen Sie die Namen der beiden.</translation>
    </message>
    <message>
      <source>They would if the scan were turned by {degrees}° clockwise.</source>
      <translation>Sie täten es, wenn der Scan um {degrees}° im Uhrzeigersinn gedreht würde.</translation>
    </message>
    <message>
      <source>According to {file}, sheet {sheet} is turned by {degrees:.0f}° or mirrored, and up to {distance} off. Check the scan's turn, and that x is east and y is north in that file.</source>
      <translation>Laut {file} ist das Blatt {sheet} um {degrees:.0f}° gedreht oder gespiegelt und liegt bis zu {distance} daneben. Prüfen Sie die Drehung des Scans und ob in dieser Datei x nach Osten und y nach Norden zählt.</translation>
    </message>
    <message>
      <source>The coordinates in {file} lie up to {distance} from where sheet {sheet} puts the points. They are not the frame's corners, or were set on a scan of another size.</source>
      <translation>Die Koordinaten in {file} liegen bis zu {distance} von der Stelle entfernt, an die das Blatt {sheet} die Punkte legt. Sie sind nicht die Ecken des Rahmens oder wurden auf einem Scan anderer Größe gesetzt.</translation>
    </message>
    <message>
      <source>{file} puts the scan up to {distance} from its place as sheet {sheet}.</source>
      <translation>{file} legt den Scan bis zu {distance} neben seine Lage als Blatt {sheet}.</translation>
    </message>
    <message>
      <source>{file} puts the scan on sheet {other}, {distance} from sheet {sheet}.</source>
      <translation>{file} legt den Scan auf das Blatt {other}, {distance} vom Blatt {sheet} entfernt.</translation>
    </message>
    <message>
      <source>{file} puts the scan outside the system's sheets, {distance} from sheet {sheet}.</source>
      <translation>{file} legt den Scan außerhalb der Blätter des Systems, {distance} vom Blatt {sheet} entfernt.</translation>
    </message>
    <message>
      <source>It describes several images, and does not name this one.</source>
      <translation>Die Datei beschreibt mehrere Bilder und nennt dieses nicht.</translation>
    </message>
    <message>
      <source>It is not a valid IIIF georeference annotation.</source>
      <translation>Die Datei ist keine gültige IIIF-Georeferenz-Annotation.</translation>
    </message>
    <message>
      <source>It was made for an image of another shape, with {columns} × {rows} pixels.</source>
      <translation>Die Datei wurde für ein Bild anderer Form mit {columns} × {rows} Pixeln erstellt.</translation>
    </message>
    <message>
      <source>There are more than {most} points.</source>
      <translation>Es sind mehr als {most} Punkte.</translation>
    </message>
    <message>
      <source>{failure} Cause: {cause}</source>
      <translation>{failure} Ursache: {cause}</translation>
    </message>
    <message>
      <source>{file} cannot be read as a JPEG, PNG, TIFF, JPEG 2000 or PDF image.</source>
      <translation>{file} lässt sich nicht als JPEG-, PNG-, TIFF-, JPEG-2000- oder PDF-Bild lesen.</translation>
    </message>
    <message>
      <source>{file} is in a format that is not read ({format}). Save it as TIFF or JPEG.</source>
      <translation>{file} hat ein Format, das nicht gelesen wird ({format}). Speichern Sie die Datei als TIFF oder JPEG.</translation>
    </message>
    <message>
      <source>{file} has {columns} × {rows} pixels. The limit is {millions} million pixels, and {side} a side: scan or save it at a lower resolution.</source>
      <translation>{file} hat {columns} × {rows} Pixel. Zulässig sind {millions} Millionen Pixel und {side} je Seite: Scannen oder speichern Sie mit geringerer Auflösung.</translation>
    </message>
    <message>
      <source>{file} is too small for a map sheet: it needs {side} pixels a side.</source>
      <translation>{file} ist zu klein für ein Kartenblatt: Nötig sind {side} Pixel je Seite.</translation>
    </message>
    <message>
      <source>The frame needs its four corners, and {count} points are enabled.</source>
      <translation>Der Rahmen braucht seine vier Ecken; aktiviert sind {count} Punkte.</translation>
    </message>
    <message>
      <source>{value} does not fit the columns {header}.</source>
      <translation>{value} passt nicht zu den Spalten {header}.</translation>
    </message>
    <message>
      <source>{value} is too large for a position.</source>
      <translation>{value} ist zu groß für eine Lage.</translation>
    </message>
    <message>
      <source>In {file}: {problem}</source>
      <translation>In {file}: {problem}</translation>
    </message>
    <message>
      <source>Line {number}: {problem}</source>
      <translation>Zeile {number}: {problem}</translation>
    </message>
    <message>
      <source>The scan's own georeferencing is ignored, except as a check.</source>
      <translation>Die eigene Georeferenzierung des Scans dient nur zur Kontrolle.</translation>
    </message>
    <message>
      <source>The scan is turned upright as its orientation tag says.</source>
      <translation>Der Scan wird so aufgerichtet, wie seine Ausrichtungsangabe es verlangt.</translation>
    </message>
    <message>
      <source>The scan is white on black, and is read as black on white.</source>
      <translation>Der Scan ist weiß auf schwarz und wird als schwarz auf weiß gelesen.</translation>
    </message>
    <message>
      <source>The file has {count} pages. Only the first is read.</source>
      <translation>Die Datei hat {count} Seiten. Nur die erste wird gelesen.</translation>
    </message>
    <message>
      <source>{path} cannot be written. Choose another place, or close the file.</source>
      <translation>{path} kann nicht geschrieben werden. Wählen Sie einen anderen Ort, oder schließen Sie die Datei.</translation>
    </message>
    <message>
      <source>No line joins the corners in the {side}. That edge is left straight.</source>
      <translation>Im {side} verbindet keine Linie die Ecken. Diese Kante bleibt gerade.</translation>
    </message>
    <message>
      <source>The sheet seems to be cut into {count} panels, whose edges are not seen to fit.</source>
      <translation>Das Blatt scheint in {count} Segmente zerschnitten zu sein; dass ihre Kanten zusammenpassen, ist nicht zu erkennen.</translation>
    </message>
    <message>
      <source>An empty strip crosses the sheet, and the map seems to run on under it. It is not closed like a gap between panels.</source>
      <translation>Ein leerer Streifen quert das Blatt, und das Kartenbild scheint darunter weiterzulaufen. Er wird nicht wie eine Fuge zwischen Segmenten geschlossen.</translation>
    </message>
    <message>
      <source>The frame is broken on two opposite sides. Check whether the sheet is cut there.</source>
      <translation>Der Rahmen ist auf zwei gegenüberliegenden Seiten unterbrochen. Prüfen Sie, ob das Blatt dort zerschnitten ist.</translation>
    </message>
    <message>
      <source>There are no four long lines round the map.</source>
      <translation>Um die Karte ist kein Rahmen aus vier langen Linien zu finden.</translation>
    </message>
    <message>
      <source>A gap between the panels of the sheet could not be closed.</source>
      <translation>Eine Fuge zwischen den Segmenten des Blattes ließ sich nicht schließen.</translation>
    </message>
    <message>
      <source>Another line round the map may be its frame. Check which one it is.</source>
      <translation>Auch eine andere Linie um die Karte kann ihr Rahmen sein. Prüfen Sie, welche es ist.</translation>
    </message>
    <message>
      <source>The four lines do not meet cleanly at the corners. Check that this is the neatline.</source>
      <translation>Die vier Linien treffen sich nicht sauber in den Ecken. Prüfen Sie, ob dies die Randlinie ist.</translation>
    </message>
    <message>
      <source>The only rectangle that shows is the edge of the paper.</source>
      <translation>Das einzige Viereck, das zu finden ist, sind die Ränder des Papiers.</translation>
    </message>
    <message>
      <source>The only rectangles that show belong to a grid.</source>
      <translation>Die einzigen Vierecke, die zu finden sind, gehören zu einem Gitter.</translation>
    </message>
    <message>
      <source>The map ends evenly inside the frame, which may therefore be a border.</source>
      <translation>Das Kartenbild endet gleichmäßig innerhalb des Rahmens; dieser ist daher vielleicht ein Zierrahmen.</translation>
    </message>
    <message>
      <source>Parts of a finer frame show inside this one, which may be a border.</source>
      <translation>Innerhalb dieses Rahmens zeigen sich Teile eines feineren; er ist vielleicht ein Zierrahmen.</translation>
    </message>
    <message>
      <source>The map goes on beyond one of the four lines, which may be a road.</source>
      <translation>Die Karte geht über eine der vier Linien hinaus, die vielleicht eine Straße ist.</translation>
    </message>
    <message>
      <source>No four lines round the map clearly form a frame of the sheet's proportion.</source>
      <translation>Keine vier Linien um die Karte bilden eindeutig einen Rahmen im Seitenverhältnis des Blattes.</translation>
    </message>
    <message>
      <source>The map hardly touches the frame. Check that this is the neatline.</source>
      <translation>Das Kartenbild berührt den Rahmen kaum. Prüfen Sie, ob dies die Randlinie ist.</translation>
    </message>
    <message>
      <source>The given frame is {width:.0f} × {height:.0f} pixels, and a sheet is square.</source>
      <translation>Der angegebene Rahmen misst {width:.0f} × {height:.0f} Pixel, ein Blatt ist aber quadratisch.</translation>
    </message>
    <message>
      <source>The given frame is {width:.0f} × {height:.0f} pixels, and a sheet is {aspect:.3f} times as wide as high.</source>
      <translation>Der angegebene Rahmen misst {width:.0f} × {height:.0f} Pixel, ein Blatt ist aber {aspect:.3f}-mal so breit wie hoch.</translation>
    </message>
    <message>
      <source>The points are not the corners of the sheet's frame. Set one on each corner.</source>
      <translation>Die Punkte sind nicht die Ecken des Blattrahmens. Setzen Sie auf jede Ecke einen.</translation>
    </message>
    <message>
      <source>{value} is not four corners. Give the column and row of each, such as 120 95; 5630 110; 5618 5622; 104 5609.</source>
      <translation>{value} sind keine vier Ecken. Geben Sie für jede Spalte und Zeile an, etwa 120 95; 5630 110; 5618 5622; 104 5609.</translation>
    </message>
    <message>
      <source>A corner lies outside the scan, which has {columns} × {rows} pixels.</source>
      <translation>Eine Ecke liegt außerhalb des Scans, der {columns} × {rows} Pixel hat.</translation>
    </message>
    <message>
      <source>The neatline in the {side} shows on only {percent:.0f} % of its length.</source>
      <translation>Die Randlinie im {side} ist nur auf {percent:.0f} % ihrer Länge zu sehen.</translation>
    </message>
    <message>
      <source>The neatline in the {side} ends {percent:.0f} % short of a corner.</source>
      <translation>Die Randlinie im {side} endet {percent:.0f} % vor einer Ecke.</translation>
    </message>
    <message>
      <source>The neatline in the {side} has a gap of {percent:.0f} % of its length.</source>
      <translation>Die Randlinie im {side} hat eine Lücke von {percent:.0f} % ihrer Länge.</translation>
    </message>
    <message>
      <source>The neatline in the {side} cannot be told from a line beside it.</source>
      <translation>Die Randlinie im {side} lässt sich nicht von einer Linie daneben unterscheiden.</translation>
    </message>
    <message>
      <source>The frame is {found:.3f} times as wide as high, and should be {aspect:.3f}.</source>
      <translation>Der Rahmen ist {found:.3f}-mal so breit wie hoch; richtig wäre {aspect:.3f}.</translation>
    </message>
    <message>
      <source>A corner of the frame is {degrees:.1f}° off a right angle.</source>
      <translation>Eine Ecke des Rahmens weicht um {degrees:.1f}° vom rechten Winkel ab.</translation>
    </message>
    <message>
      <source>One edge of the frame is {percent:.0f} % shorter than the one opposite.</source>
      <translation>Eine Kante des Rahmens ist um {percent:.0f} % kürzer als die gegenüberliegende.</translation>
    </message>
    <message>
      <source>An edge of the frame is bowed by {pixels:.0f} pixels.</source>
      <translation>Eine Kante des Rahmens ist um {pixels:.0f} Pixel durchgebogen.</translation>
    </message>
    <message>
      <source>An edge of the frame has a kink: a fold, or another line was followed.</source>
      <translation>Eine Kante des Rahmens hat einen Knick: eine Falte, oder es wurde eine andere Linie verfolgt.</translation>
    </message>
    <message>
      <source>The frame tapers, from uneven paper or a tilted camera. Its middle may be up to {pixels:.0f} pixels off.</source>
      <translation>Der Rahmen verjüngt sich, durch ungleichen Papierverzug oder eine geneigte Kamera. Seine Mitte kann um bis zu {pixels:.0f} Pixel abweichen.</translation>
    </message>
    <message>
      <source>The scan seems to lie on its side: turn it.</source>
      <translation>Der Scan scheint auf der Seite zu liegen: Drehen Sie ihn.</translation>
    </message>
    <message>
      <source>The points were not saved by the Georeferencer, and are read as pixels of the image in the PDF. Check the preview.</source>
      <translation>Die Punkte stammen nicht aus der Georeferenzierung und werden als Pixel des Bildes im PDF gelesen. Prüfen Sie die Vorschau.</translation>
    </message>
    <message>
      <source>The points count the pixels of the image in the PDF, not those that the Georeferencer shows.</source>
      <translation>Die Punkte zählen die Pixel des Bildes im PDF, nicht die, welche die Georeferenzierung zeigt.</translation>
    </message>
    <message>
      <source>The sheet is cut into {count} panels. The gaps between them are closed.</source>
      <translation>Das Blatt ist in {count} Segmente zerschnitten. Die Fugen dazwischen werden geschlossen.</translation>
    </message>
    <message>
      <source>The given corners do not lie on a printed line, on {count} of the four sides.</source>
      <translation>Die angegebenen Ecken liegen an {count} der vier Seiten nicht auf einer gedruckten Linie.</translation>
    </message>
    <message>
      <source>The corners in {file} lie up to {metres:.0f} m from the frame that is found.</source>
      <translation>Die Ecken in {file} liegen bis zu {metres:.0f} m neben dem gefundenen Rahmen.</translation>
    </message>
    <message>
      <source>Its points were set on the scan from which this one was made.</source>
      <translation>Ihre Punkte wurden auf dem Scan gesetzt, aus dem dieser entstanden ist.</translation>
    </message>
    <message>
      <source>The corners in {file} do not lie on a printed line, on {count} of the four sides. They may be other points, or set on a scan of another size.</source>
      <translation>Die Ecken in {file} liegen an {count} der vier Seiten nicht auf einer gedruckten Linie. Es können andere Punkte sein, oder sie wurden auf einem Scan anderer Größe gesetzt.</translation>
    </message>
    <message>
      <source>The preview's name must end in .png or .jpg.</source>
      <translation>Der Name der Vorschau muss auf .png oder .jpg enden.</translation>
    </message>
    <message>
      <source>Set the four corners in the workbench or in a .points file, or say that the image is already cut to the frame.</source>
      <translation>Setzen Sie die vier Ecken in der Werkbank oder in einer .points-Datei, oder geben Sie an, dass das Bild schon auf den Rahmen zugeschnitten ist.</translation>
    </message>
    <message>
      <source>Its points are not the corners of the frame that is found.</source>
      <translation>Ihre Punkte sind nicht die Ecken des gefundenen Rahmens.</translation>
    </message>
    <message>
      <source>No frame was found that can be used. The likeliest one has this fault:</source>
      <translation>Es wurde kein brauchbarer Rahmen gefunden. Der wahrscheinlichste hat diesen Mangel:</translation>
    </message>
    <message>
      <source>No frame was found.</source>
      <translation>Es wurde kein Rahmen gefunden.</translation>
    </message>
    <message>
      <source>The area cannot be kept in the folder for temporary files: {error}</source>
      <translation>Das Gebiet lässt sich nicht im Ordner für temporäre Dateien ablegen: {error}</translation>
    </message>
    <message>
      <source>The best place does not stand out clearly from the other candidates.</source>
      <translation>Die beste Stelle hebt sich nicht deutlich von den anderen Kandidaten ab.</translation>
    </message>
    <message>
      <source>The references show no lines in the area.</source>
      <translation>Die Referenzen zeigen im Gebiet keine Linien.</translation>
    </message>
    <message>
      <source>The scan shows no lines.</source>
      <translation>Der Scan zeigt keine Linien.</translation>
    </message>
    <message>
      <source>No place fits clearly better than the others. Check the area and the scale, and that the scan is not mirrored.</source>
      <translation>Keine Stelle passt deutlich besser als die anderen. Prüfen Sie das Gebiet und den Maßstab, und ob der Scan gespiegelt ist.</translation>
    </message>
    <message>
      <source>The plan fits best outside the area.</source>
      <translation>Der Plan passt am besten außerhalb des Gebiets.</translation>
    </message>
    <message>
      <source>At the best place, too few of the plan's lines lie on the reference.</source>
      <translation>An der besten Stelle liegen zu wenige Linien des Plans auf der Referenz.</translation>
    </message>
    <message>
      <source>At this scale the plan measures {width:.0f} × {height:.0f} m, but each side must have from {least:.0f} to {most:.0f} m. Check the scale and the resolution.</source>
      <translation>In diesem Maßstab misst der Plan {width:.0f} × {height:.0f} m, aber jede Seite muss {least:.0f} bis {most:.0f} m lang sein. Prüfen Sie den Maßstab und die Auflösung.</translation>
    </message>
    <message>
      <source>The area has {area:.0f} km² and is {length:.0f} km long. The limits are {largest} km² and {longest} km. Choose a smaller one, and check its CRS.</source>
      <translation>Das Gebiet hat {area:.0f} km² und ist {length:.0f} km lang. Die Grenzen sind {largest} km² und {longest} km. Wählen Sie ein kleineres, und prüfen Sie sein KBS.</translation>
    </message>
    <message>
      <source>Aligned by {count} tie points, with a likely error of {error:.1f} m.</source>
      <translation>An {count} Verknüpfungspunkten ausgerichtet, bei einem wahrscheinlichen Fehler von {error:.1f} m.</translation>
    </message>
    <message>
      <source>The file does not state its resolution. Give the resolution of the scan in dpi, or the size of a pixel on the ground.</source>
      <translation>Die Datei nennt ihre Auflösung nicht. Geben Sie die Auflösung des Scans in dpi an oder die Größe eines Pixels in der Natur.</translation>
    </message>
    <message>
      <source>The alignment is rejected: the sheet is not moved.</source>
      <translation>Die Ausrichtung ist verworfen: Das Blatt wird nicht verschoben.</translation>
    </message>
    <message>
      <source>The sheet follows the corrected sheets round it.</source>
      <translation>Das Blatt folgt den korrigierten Blättern ringsum.</translation>
    </message>
    <message>
      <source>The sheet itself matches nothing, so it moves with the sheets round it.</source>
      <translation>Das Blatt selbst passt nirgends und bewegt sich daher mit den Blättern ringsum.</translation>
    </message>
    <message>
      <source>Until you accept the match, it does not bend the sheet.</source>
      <translation>Bis Sie die Ausrichtung annehmen, verbiegt sie das Blatt nicht.</translation>
    </message>
    <message>
      <source>It is not certain that the sheet is matched to the right lines.</source>
      <translation>Es ist nicht sicher, dass das Blatt an den richtigen Linien ausgerichtet ist.</translation>
    </message>
    <message>
      <source>The scan fits today's map only when it is turned. Set its turn to {degrees}° clockwise.</source>
      <translation>Der Scan passt nur gedreht zur heutigen Karte. Stellen Sie seine Drehung auf {degrees}° im Uhrzeigersinn.</translation>
    </message>
    <message>
      <source>Aligned by itself, the sheet would miss the edge of {sheet} by {metres:.0f} m. Check the frames of both.</source>
      <translation>Für sich ausgerichtet, würde das Blatt den Rand von {sheet} um {metres:.0f} m verfehlen. Prüfen Sie die Rahmen beider Blätter.</translation>
    </message>
    <message>
      <source>Another scan of this sheet fits the reference, and this one does not.</source>
      <translation>Ein anderer Scan dieses Blattes passt zur Referenz, dieser aber nicht.</translation>
    </message>
    <message>
      <source>Several rows fit these scans, which get only what the rows agree on ({count}): {names}. Give the table a column of file names.</source>
      <translation>Zu diesen Scans passen mehrere Zeilen; sie erhalten nur, worin die Zeilen übereinstimmen ({count}): {names}. Geben Sie der Tabelle eine Spalte mit Dateinamen.</translation>
    </message>
    <message>
      <source>These scans share one row with another scan of their sheet ({count}): {names}. Check their years and shelf marks.</source>
      <translation>Diese Scans teilen sich eine Zeile mit einem anderen Scan ihres Blattes ({count}): {names}. Prüfen Sie Jahr und Signatur.</translation>
    </message>
    <message>
      <source>Rows that fit no scan ({count}): {names}</source>
      <translation>Zeilen, die zu keinem Scan passen ({count}): {names}</translation>
    </message>
    <message>
      <source>Scans that no row describes ({count}): {names}</source>
      <translation>Scans, die keine Zeile beschreibt ({count}): {names}</translation>
    </message>
    <message>
      <source>The sheet occurs more than once. The mosaic shows {file}.</source>
      <translation>Das Blatt kommt mehrfach vor. Das Mosaik zeigt {file}.</translation>
    </message>
    <message>
      <source>Scans that cannot be reached, and stay as they were: {count}.</source>
      <translation>Scans, die nicht erreichbar sind und bleiben, wie sie waren: {count}.</translation>
    </message>
    <message>
      <source>Version 1.0 placed this scan as {sheet}, which its file name does not say. Type its name, or give the table of names again.</source>
      <translation>Version 1.0 hat diesen Scan als {sheet} eingepasst, was nicht in seinem Dateinamen steht. Geben Sie seinen Namen ein oder die Namenstabelle noch einmal an.</translation>
    </message>
    <message>
      <source>{file} is gone, and leaves the mosaic.</source>
      <translation>{file} ist nicht mehr da und wird aus dem Mosaik genommen.</translation>
    </message>
    <message>
      <source>The sheets are placed without the rotation of Bavaria's net, as versions 1.0 and 1.1 did. The correction would move them by up to {metres} m. To apply it, choose the system Bavaria and override the stored settings.</source>
      <translation>Die Blätter liegen wie in den Versionen 1.0 und 1.1 ohne die Verdrehung des bayerischen Netzes. Die Korrektur würde sie um bis zu {metres} m verschieben. Um sie anzuwenden, wählen Sie das System Bayern und übergehen Sie die gespeicherten Einstellungen.</translation>
    </message>
    <message>
      <source>The frame is kept from an earlier run, but is no longer found. Check it.</source>
      <translation>Der Rahmen stammt aus einem früheren Lauf und wird nicht mehr gefunden. Prüfen Sie ihn.</translation>
    </message>
    <message>
      <source>The frame is kept from an earlier run, but another is found now. Check it.</source>
      <translation>Der Rahmen stammt aus einem früheren Lauf, doch jetzt wird ein anderer gefunden. Prüfen Sie ihn.</translation>
    </message>
    <message>
      <source>The table names this file, but the folder holds no such scan.</source>
      <translation>Die Tabelle nennt diese Datei, aber der Ordner enthält keinen solchen Scan.</translation>
    </message>
    <message>
      <source>The table gives this file several sheets: {sheets}.</source>
      <translation>Die Tabelle gibt dieser Datei mehrere Blätter: {sheets}.</translation>
    </message>
    <message>
      <source>The file name holds no sheet name such as {name}. Rename it, or name the sheet.</source>
      <translation>Der Dateiname enthält keinen Blattnamen wie {name}. Benennen Sie die Datei um, oder geben Sie das Blatt an.</translation>
    </message>
    <message>
      <source>The table names a file that is in several folders. Give it with its folder.</source>
      <translation>Die Tabelle nennt eine Datei, die in mehreren Ordnern liegt. Geben Sie sie mit ihrem Ordner an.</translation>
    </message>
    <message>
      <source>The file name holds several sheets: {sheets}. Rename it, or name the sheet.</source>
      <translation>Der Dateiname enthält mehrere Blätter: {sheets}. Benennen Sie die Datei um, oder geben Sie das Blatt an.</translation>
    </message>
    <message>
      <source>No sheet of the area clearly fits its lines.</source>
      <translation>Kein Blatt des Gebiets passt eindeutig zu seinen Linien.</translation>
    </message>
    <message>
      <source>The best candidates: {sheets}.</source>
      <translation>Die besten Kandidaten: {sheets}.</translation>
    </message>
    <message>
      <source>{sheet} (turn {turn}, score {score})</source>
      <translation>{sheet} (Drehung {turn}, Wert {score})</translation>
    </message>
    <message>
      <source>Identified as {sheet} by its lines.</source>
      <translation>An seinen Linien als {sheet} erkannt.</translation>
    </message>
    <message>
      <source>Pairs open a gap or an overlap of up to {metres:.0f} m to {sheets}.</source>
      <translation>Durch Paare entsteht eine Lücke oder Überlappung von bis zu {metres:.0f} m zu {sheets}.</translation>
    </message>
    <message>
      <source>Let the neighbours follow in the workbench.</source>
      <translation>Führen Sie in der Werkbank die Nachbarn mit.</translation>
    </message>
    <message>
      <source>Set pairs along the common edge, on both sheets.</source>
      <translation>Setzen Sie auf beiden Blättern Paare entlang des gemeinsamen Rands.</translation>
    </message>
    <message>
      <source>The plan is matched to {files} where they overlap.</source>
      <translation>Der Plan ist dort an {files} angepasst, wo sie sich überlappen.</translation>
    </message>
    <message>
      <source>The mosaic cannot be read.</source>
      <translation>Das Mosaik kann nicht gelesen werden.</translation>
    </message>
    <message>
      <source>Set two pairs of points, or search for the plan in a reference.</source>
      <translation>Setzen Sie zwei Punktpaare, oder suchen Sie den Plan in einer Referenz.</translation>
    </message>
    <message>
      <source>The plan lies as {file} says.</source>
      <translation>Der Plan liegt so, wie {file} es angibt.</translation>
    </message>
    <message>
      <source>{file} and {other} put the plan in places {metres:.0f} m apart.</source>
      <translation>{file} und {other} legen den Plan an Stellen, die {metres:.0f} m auseinanderliegen.</translation>
    </message>
    <message>
      <source>The folder {path} holds more than {most} scans or {files} files. Choose a part of it.</source>
      <translation>Der Ordner {path} enthält mehr als {most} Scans oder {files} Dateien. Wählen Sie einen Teil davon.</translation>
    </message>
    <message>
      <source>The scan could not be processed: {error}</source>
      <translation>Der Scan konnte nicht verarbeitet werden: {error}</translation>
    </message>
    <message>
      <source>{file} puts the plan far from {sheet}, which its name gives.</source>
      <translation>{file} legt den Plan weit weg von {sheet}, das sein Name angibt.</translation>
    </message>
    <message>
      <source>The points in {file} seem to be set on a scan of another size. Check the plan.</source>
      <translation>Die Punkte in {file} scheinen auf einem Scan anderer Größe gesetzt zu sein. Prüfen Sie den Plan.</translation>
    </message>
    <message>
      <source>{file} names no CRS, so {crs} is assumed. Check the plan's place.</source>
      <translation>{file} nennt kein KBS, daher wird {crs} angenommen. Prüfen Sie die Lage des Plans.</translation>
    </message>
    <message>
      <source>{file} puts the plan outside the survey's region. Its coordinates would fit as {crs}, so check the CRS that it names.</source>
      <translation>{file} legt den Plan außerhalb des Gebiets der Vermessung. Die Koordinaten würden als {crs} passen; prüfen Sie daher das angegebene KBS.</translation>
    </message>
    <message>
      <source>{file} puts the plan outside the survey's region. x and y seem swapped.</source>
      <translation>{file} legt den Plan außerhalb des Gebiets der Vermessung. x und y scheinen vertauscht.</translation>
    </message>
    <message>
      <source>The sheet could not be brought up to date, and stays as it was. {reason}</source>
      <translation>Das Blatt konnte nicht aktualisiert werden und bleibt, wie es war. {reason}</translation>
    </message>
    <message>
      <source>{file} was not written by this collection, so the sheet is written as {spare}.</source>
      <translation>{file} stammt nicht von dieser Sammlung, daher wird das Blatt als {spare} geschrieben.</translation>
    </message>
    <message>
      <source>The scan cannot be reached. Its sheet stays until you leave it out.</source>
      <translation>Der Scan ist nicht erreichbar. Sein Blatt bleibt, bis Sie es auslassen.</translation>
    </message>
    <message>
      <source>The file has changed since it was worked on. Check its name, turn and corners.</source>
      <translation>Die Datei hat sich seit der Bearbeitung geändert. Prüfen Sie Namen, Drehung und Ecken.</translation>
    </message>
    <message>
      <source>It could not be placed as a plan either. {reason}</source>
      <translation>Auch als Plan wurde der Scan nicht eingepasst. {reason}</translation>
    </message>
    <message>
      <source>The file name suggests a village or town plan, which would be placed too large as a sheet. If it is one, tick “Is a plan” on the workbench's page Plan.</source>
      <translation>Der Dateiname deutet auf einen Orts- oder Stadtplan, der als Blatt zu groß eingepasst würde. Ist es einer, haken Sie in der Werkbank auf der Seite Plan „Ist ein Plan“ an.</translation>
    </message>
    <message>
      <source>The sheet was named {typed}, but the file has since been renamed to {sheet}. Check which is right.</source>
      <translation>Das Blatt wurde {typed} genannt, doch die Datei heißt inzwischen {sheet}. Prüfen Sie, was stimmt.</translation>
    </message>
    <message>
      <source>{parameter} must be the address of a folder, without “?” or “#”.</source>
      <translation>{parameter} muss die Adresse eines Ordners sein, ohne „?“ und „#“.</translation>
    </message>
    <message>
      <source>{parameter} must begin with https:// or http://, hold no login, and have at most {most} characters.</source>
      <translation>{parameter} muss mit https:// oder http:// beginnen, darf keine Anmeldedaten enthalten und höchstens {most} Zeichen haben.</translation>
    </message>
    <message>
      <source>{parameter} must hold {template} for tiles, or {layers} for a WMS.</source>
      <translation>{parameter} muss für Kacheln {template} oder für einen WMS {layers} enthalten.</translation>
    </message>
    <message>
      <source>{path} cannot be read.</source>
      <translation>{path} lässt sich nicht lesen.</translation>
    </message>
    <message>
      <source>{file} has no annotation yet. Run the collection once more, and publish again.</source>
      <translation>{file} hat noch keine Annotation. Starten Sie noch einen Lauf der Sammlung, und veröffentlichen Sie erneut.</translation>
    </message>
    <message>
      <source>The annotation of {file} departs from its GeoTIFF by up to {miss:.1f} m.</source>
      <translation>Die Annotation von {file} weicht um bis zu {miss:.1f} m vom GeoTIFF ab.</translation>
    </message>
    <message>
      <source>IIIF needs the scans themselves, but {path} is not there.</source>
      <translation>IIIF braucht die Scans selbst, aber {path} fehlt.</translation>
    </message>
    <message>
      <source>An image cannot be packed as {format}.</source>
      <translation>Ein Bild lässt sich nicht als {format} packen.</translation>
    </message>
    <message>
      <source>The position has not been confirmed.</source>
      <translation>Die Lage ist nicht bestätigt.</translation>
    </message>
    <message>
      <source>{path} is not an earlier export of this plugin, and is left as it is. Choose another name, or delete the file yourself.</source>
      <translation>{path} ist kein früherer Export dieser Erweiterung und bleibt, wie es ist. Wählen Sie einen anderen Namen, oder löschen Sie die Datei selbst.</translation>
    </message>
    <message>
      <source>Choose a place for the file outside the folder of scans.</source>
      <translation>Wählen Sie für die Datei einen Ort außerhalb des Ordners der Scans.</translation>
    </message>
    <message>
      <source>The file would have {columns} × {rows} pixels, which is too large for this format. Choose a smaller extent, or a pixel size of at least {size} m.</source>
      <translation>Die Datei hätte {columns} × {rows} Pixel, zu viel für dieses Format. Wählen Sie eine kleinere Ausdehnung oder eine Pixelgröße von mindestens {size} m.</translation>
    </message>
    <message>
      <source>and {count} more</source>
      <translation>und {count} weitere</translation>
    </message>
    <message>
      <source>Writing the file needs at least {needed}, but only {free} are free there. Choose another place, a smaller extent or a larger pixel size.</source>
      <translation>Zum Schreiben der Datei sind mindestens {needed} nötig, aber dort sind nur {free} frei. Wählen Sie einen anderen Ort, eine kleinere Ausdehnung oder größere Pixel.</translation>
    </message>
    <message>
      <source>No scan that is to be published lies within the extent.</source>
      <translation>Kein Scan, der veröffentlicht werden soll, liegt in der Ausdehnung.</translation>
    </message>
    <message>
      <source>This format cannot show the poles or the 180th meridian.</source>
      <translation>Dieses Format kann die Pole und den 180. Längengrad nicht zeigen.</translation>
    </message>
    <message>
      <source>At this scale every scan would be smaller than a pixel.</source>
      <translation>In diesem Maßstab wäre jeder Scan kleiner als ein Pixel.</translation>
    </message>
    <message>
      <source>{path} is no results folder. Choose the folder into which the workbench or “Georeference a folder of scans” has written. One of version 1.0 must be run again.</source>
      <translation>{path} ist kein Ergebnisordner. Wählen Sie den Ordner, in den die Werkbank oder „Ordner mit Scans georeferenzieren“ geschrieben hat. Einer der Version 1.0 braucht erst einen neuen Lauf.</translation>
    </message>
    <message>
      <source>{path} holds {name}, which is not from an earlier website and would be replaced. Choose an empty folder.</source>
      <translation>{path} enthält {name}, das nicht von einer früheren Website stammt und ersetzt würde. Wählen Sie einen leeren Ordner.</translation>
    </message>
    <message>
      <source>{file} lies where a web map cannot show it. Check it, or leave it out.</source>
      <translation>{file} liegt dort, wo eine Webkarte nichts zeigen kann. Prüfen Sie den Scan, oder lassen Sie ihn aus.</translation>
    </message>
    <message>
      <source>The website needs a folder of its own, which holds neither the results nor the scans and does not lie among the scans.</source>
      <translation>Die Website braucht einen eigenen Ordner, der weder die Ergebnisse noch die Scans enthält und nicht bei den Scans liegt.</translation>
    </message>
    <message>
      <source>{size:.1f} GB</source>
      <translation>{size:.1f} GB</translation>
    </message>
    <message>
      <source>{size:.1f} MB</source>
      <translation>{size:.1f} MB</translation>
    </message>
    <message>
      <source>The website would have about {count:.0f} million tiles, and the limit is {most} million. Choose a smaller extent or a lower zoom: each step down leaves a quarter.</source>
      <translation>Die Website hätte etwa {count:.0f} Millionen Kacheln, die Grenze liegt bei {most} Millionen. Wählen Sie eine kleinere Ausdehnung oder eine niedrigere Zoomstufe: Jede Stufe weniger lässt ein Viertel.</translation>
    </message>
    <message>
      <source>The website needs about {needed} more, but only {free} are free there. Choose another place, a smaller extent or a lower zoom.</source>
      <translation>Die Website braucht noch etwa {needed}, aber dort sind nur {free} frei. Wählen Sie einen anderen Ort, eine kleinere Ausdehnung oder eine niedrigere Zoomstufe.</translation>
    </message>
    <message>
      <source>{file} is not used. {reason}</source>
      <translation>{file} wird nicht verwendet. {reason}</translation>
    </message>
    <message>
      <source>A sheet can have {most} pairs.</source>
      <translation>Ein Blatt kann höchstens {most} Punktpaare haben.</translation>
    </message>
    <message>
      <source>It has format {number}, from a newer version. Update the plugin.</source>
      <translation>Sie hat Format {number} und stammt aus einer neueren Version. Aktualisieren Sie die Erweiterung.</translation>
    </message>
    <message>
      <source>The collection's file {path} cannot be used, and is left as it is. {reason} Mend it, or move it away to start without its decisions.</source>
      <translation>Die Datei {path} der Sammlung ist nicht verwendbar und bleibt unverändert. {reason} Berichtigen Sie sie, oder verschieben Sie sie, um ohne ihre Entscheidungen zu beginnen.</translation>
    </message>
    <message>
      <source>The key {key} cannot have the value {value}.</source>
      <translation>Der Schlüssel {key} kann nicht den Wert {value} haben.</translation>
    </message>
    <message>
      <source>The row {row} has a text of more than {most} characters.</source>
      <translation>Die Zeile {row} hat einen Text von mehr als {most} Zeichen.</translation>
    </message>
    <message>
      <source>No column has one of these headings: {headings}.</source>
      <translation>Keine Spalte hat eine dieser Überschriften: {headings}.</translation>
    </message>
    <message>
      <source>No column says which scan a row describes. Give one the heading “File” or “Sheet”.</source>
      <translation>Keine Spalte sagt, welchen Scan eine Zeile beschreibt. Überschreiben Sie eine mit „Datei“ oder „Blatt“.</translation>
    </message>
    <message>
      <source>Columns of the descriptions: {columns}.</source>
      <translation>Spalten der Beschreibungen: {columns}.</translation>
    </message>
    <message>
      <source>The table has more than {most} rows.</source>
      <translation>Die Tabelle hat mehr als {most} Zeilen.</translation>
    </message>
    <message>
      <source>The row {row} has more values than there are headings. Name every column, and quote texts that hold the delimiter.</source>
      <translation>Die Zeile {row} hat mehr Werte, als es Überschriften gibt. Benennen Sie jede Spalte, und setzen Sie Texte mit dem Trennzeichen in Anführungszeichen.</translation>
    </message>
    <message>
      <source>Columns that are not read: {columns}.</source>
      <translation>Spalten, die nicht gelesen werden: {columns}.</translation>
    </message>
    <message>
      <source>It has other fields than an index.</source>
      <translation>Sie hat andere Felder als ein Index.</translation>
    </message>
    <message>
      <source>Another run is working on the results folder {path}, perhaps in another QGIS. Try again when it has ended.</source>
      <translation>Ein anderer Lauf arbeitet am Ergebnisordner {path}, vielleicht in einem anderen QGIS. Versuchen Sie es wieder, wenn er beendet ist.</translation>
    </message>
    <message>
      <source>Shift</source>
      <translation>Verschiebung</translation>
    </message>
    <message>
      <source>Affine</source>
      <translation>Affin</translation>
    </message>
    <message>
      <source>Thin-plate spline</source>
      <translation>Thin-Plate-Spline</translation>
    </message>
    <message>
      <source>The pairs distort the sheet by {percent:.0f} %. Remove the one that is wrong.</source>
      <translation>Die Punktpaare verzerren das Blatt um {percent:.0f} %. Entfernen Sie das falsche.</translation>
    </message>
    <message>
      <source>Pair {number} would move the sheet by more than {metres:.0f} m. Check the sheet's name and turn, or remove the pair.</source>
      <translation>Punktpaar {number} würde das Blatt um mehr als {metres:.0f} m verschieben. Prüfen Sie Namen und Drehung des Blatts, oder entfernen Sie das Paar.</translation>
    </message>
    <message>
      <source>Pair {number} disagrees with the others by {metres:.0f} m.</source>
      <translation>Punktpaar {number} weicht um {metres:.0f} m von den übrigen ab.</translation>
    </message>
    <message>
      <source>The pairs distort the plan by {percent:.0f} %. Remove the one that is wrong.</source>
      <translation>Die Paare verzerren den Plan um {percent:.0f} %. Entfernen Sie das falsche.</translation>
    </message>
    <message>
      <source>A plan needs two pairs of points, at different places.</source>
      <translation>Ein Plan braucht zwei Punktpaare an verschiedenen Stellen.</translation>
    </message>
    <message>
      <source>The pairs would mirror the plan. Two of them may be exchanged, x and y may be swapped, or the scan shows the plan from behind.</source>
      <translation>Die Paare würden den Plan spiegeln. Vielleicht sind zwei von ihnen verwechselt, x und y vertauscht, oder der Scan zeigt den Plan von hinten.</translation>
    </message>
    <message>
      <source>The pairs lie close together. Add one at the far end of the plan.</source>
      <translation>Die Paare liegen dicht beieinander. Setzen Sie eines am anderen Ende des Plans.</translation>
    </message>
    <message>
      <source>The pairs would make the plan {metres} m wide. Check their coordinates and CRS.</source>
      <translation>Mit diesen Paaren wäre der Plan {metres} m breit. Prüfen Sie ihre Koordinaten und ihr KBS.</translation>
    </message>
    <message>
      <source>The scan cannot be warped.</source>
      <translation>Der Scan lässt sich nicht entzerren.</translation>
    </message>
    <message>
      <source>The result would have {columns} × {rows} pixels. Change the pixel size.</source>
      <translation>Das Ergebnis hätte {columns} × {rows} Pixel. Ändern Sie die Pixelgröße.</translation>
    </message>
    <message>
      <source>Folder of scans to a mosaic of a study area</source>
      <translation>Vom Ordner mit Scans zum Mosaik eines Untersuchungsgebiets</translation>
    </message>
    <message>
      <source>Georeferences a folder of scanned sheets, and cuts their mosaic to a study area.
Example: four scans around a village, cut to its boundary.</source>
      <translation>Georeferenziert einen Ordner mit gescannten Blättern und schneidet ihr Mosaik auf ein Untersuchungsgebiet zu.
Beispiel: vier Scans um ein Dorf, zugeschnitten auf seine Gemarkung.</translation>
    </message>
    <message>
      <source>Study area</source>
      <translation>Untersuchungsgebiet</translation>
    </message>
    <message>
      <source>Mosaic of the study area</source>
      <translation>Mosaik des Untersuchungsgebiets</translation>
    </message>
    <message>
      <source>Coordinate register to points with their sheets</source>
      <translation>Vom Koordinatenverzeichnis zu Punkten mit ihren Blättern</translation>
    </message>
    <message>
      <source>Reads a register of Soldner coordinates from a text file or workbook, and gives points with their sheets. As a cross-check each point is converted back: the last abscissa and ordinate must repeat the register.
Example: the plugin's file examples/triangle.csv, in Bavarian Ruten.</source>
      <translation>Liest ein Verzeichnis von Soldner-Koordinaten aus einer Textdatei oder Arbeitsmappe und liefert Punkte mit ihren Blättern. Zur Gegenprobe wird jeder Punkt zurückgerechnet: Die letzte Abszisse und Ordinate müssen das Verzeichnis wiederholen.
Beispiel: die Datei examples/triangle.csv der Erweiterung, in bayerischen Ruten.</translation>
    </message>
    <message>
      <source>Column of the abscissa</source>
      <translation>Spalte der Abszisse</translation>
    </message>
    <message>
      <source>Column of the ordinate</source>
      <translation>Spalte der Ordinate</translation>
    </message>
    <message>
      <source>Register (CSV, xlsx or ods)</source>
      <translation>Verzeichnis (CSV, xlsx oder ods)</translation>
    </message>
    <message>
      <source>Points with their sheets</source>
      <translation>Punkte mit ihren Blättern</translation>
    </message>
    <message>
      <source>Study area to sheets to order</source>
      <translation>Vom Untersuchungsgebiet zur Bestellliste der Blätter</translation>
    </message>
    <message>
      <source>Lists the sheets that a study area touches, as a map layer and as a plain table to send to an archive.
Example: choose a parish boundary, and save the list as xlsx.</source>
      <translation>Listet die Blätter auf, die ein Untersuchungsgebiet berührt, als Kartenlayer und als schlichte Tabelle für ein Archiv.
Beispiel: Wählen Sie eine Gemarkungsgrenze und speichern Sie die Liste als xlsx.</translation>
    </message>
    <message>
      <source>List to order</source>
      <translation>Bestellliste</translation>
    </message>
  </context>
</TS>
