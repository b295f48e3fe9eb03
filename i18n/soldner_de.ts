<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="de">
  <context>
    <name>Soldner</name>
    <message>
      <source>There is no usable angle.</source>
      <translation>Es gibt keinen brauchbaren Winkel.</translation>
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
      <source>The net is disconnected: no angle ties {stations} to a known point. Check the spelling of the names.</source>
      <translation>Das Netz hängt nicht zusammen: Kein Winkel verbindet {stations} mit einem Festpunkt. Prüfen Sie die Schreibweise der Namen.</translation>
    </message>
    <message>
      <source>The net is under-determined: no triangle, intersection or resection reaches {stations}. Add angles there, or known points.</source>
      <translation>Das Netz ist unterbestimmt: Kein Dreieck, Vorwärts- oder Rückwärtsschnitt erreicht {stations}. Ergänzen Sie dort Winkel oder Festpunkte.</translation>
    </message>
    <message>
      <source>The adjustment does not settle. The angles contradict each other most at {stations}: check them, and that they run clockwise from left to right.</source>
      <translation>Die Ausgleichung konvergiert nicht. Die Winkel widersprechen sich am stärksten bei {stations}: Prüfen Sie diese, und ob sie im Uhrzeigersinn von links nach rechts zählen.</translation>
    </message>
    <message>
      <source>The known points {stations} have the same coordinates.</source>
      <translation>Die Festpunkte {stations} haben dieselben Koordinaten.</translation>
    </message>
    <message>
      <source>{value} is not an angle.</source>
      <translation>{value} ist kein Winkel.</translation>
    </message>
    <message>
      <source>{value} has 60 or more minutes or seconds.</source>
      <translation>{value} hat 60 oder mehr Minuten oder Sekunden.</translation>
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
      <source>Bavaria</source>
      <translation>Bayern</translation>
    </message>
    <message>
      <source>Munich, north tower of the Frauenkirche (SpatiaLite SRID 187941)</source>
      <translation>München, Nordturm der Frauenkirche (SpatiaLite SRID 187941)</translation>
    </message>
    <message>
      <source>Palatinate</source>
      <translation>Pfalz</translation>
    </message>
    <message>
      <source>Mannheim, old observatory, read from aerial imagery (Mugnier, PE&amp;RS, June 2015)</source>
      <translation>Mannheim, alte Sternwarte, aus Luftbildern abgegriffen (Mugnier, PE&amp;RS, Juni 2015)</translation>
    </message>
    <message>
      <source>Württemberg</source>
      <translation>Württemberg</translation>
    </message>
    <message>
      <source>Tübingen, castle observatory, derived from one published sheet corner</source>
      <translation>Tübingen, Sternwarte im Schloss, aus einer veröffentlichten Blattecke abgeleitet</translation>
    </message>
    <message>
      <source>Baden</source>
      <translation>Baden</translation>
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
      <source>{value} is not a built-in system. Use Bavaria, Palatinate, Württemberg, Baden, or Prussia 1 to Prussia 40.</source>
      <translation>{value} ist kein eingebautes System. Möglich sind Bayern, Pfalz, Württemberg, Baden und Preußen 1 bis Preußen 40.</translation>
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
      <source>Line {line} opens a quotation mark that is not closed, or is too long.</source>
      <translation>Zeile {line} öffnet ein Anführungszeichen, das nicht geschlossen wird, oder ist zu lang.</translation>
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
      <source>{value} is none of these: {choices}.</source>
      <translation>{value} gehört nicht zu diesen Möglichkeiten: {choices}.</translation>
    </message>
    <message>
      <source>“{text}”</source>
      <translation>„{text}“</translation>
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
      <source>The net has more than the limit of {limit} triangles.</source>
      <translation>Das Netz hat mehr als die zulässigen {limit} Dreiecke.</translation>
    </message>
    <message>
      <source>The value is empty.</source>
      <translation>Der Wert ist leer.</translation>
    </message>
    <message>
      <source>The column {column} contradicts itself: {point} has a decimal point, and {comma} a decimal comma. Values that can be read only one way are read that way.</source>
      <translation>Die Spalte {column} widerspricht sich: {point} hat einen Dezimalpunkt, {comma} ein Dezimalkomma. Werte, die nur eine Lesart zulassen, werden so gelesen.</translation>
    </message>
    <message>
      <source>{value} is longer than {most} characters.</source>
      <translation>{value} ist länger als {most} Zeichen.</translation>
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
      <source>The order must be 1 to 6, not {value}.</source>
      <translation>Die Ordnung muss 1 bis 6 sein, nicht {value}.</translation>
    </message>
    <message>
      <source>{value} is not a sheet name: give the region (NW, NO, SW, SO), then tier and number from 1 to 999, such as NW 10-3 or S.W. X. 41.</source>
      <translation>{value} ist kein Blattname: Geben Sie die Region (NW, NO, SW, SO) an, dann Schicht und Nummer von 1 bis 999, etwa NW 10-3 oder S.W. X. 41.</translation>
    </message>
    <message>
      <source>{value} names more than one sheet: {sheets}.</source>
      <translation>{value} nennt mehr als ein Blatt: {sheets}.</translation>
    </message>
    <message>
      <source>The system {system} has no sheet grid. Choose Bavaria, the Palatinate or Württemberg, or a system file with a sheet size.</source>
      <translation>Das System {system} hat keinen Blattschnitt. Wählen Sie Bayern, die Pfalz, Württemberg oder eine Systemdatei mit einer Blattgröße.</translation>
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
      <source>{key} must be {kind}, not {value}.</source>
      <translation>{key} muss {kind} sein, nicht {value}.</translation>
    </message>
    <message>
      <source>“format” is {value}, but this version reads format 1. Update the plugin.</source>
      <translation>„format“ ist {value}, aber diese Version liest Format 1. Aktualisieren Sie die Erweiterung.</translation>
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
      <source>{key} must be between {lowest} and {highest}, not {value}.</source>
      <translation>{key} muss zwischen {lowest} und {highest} liegen, ist aber {value}.</translation>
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
      <source>Line {line} is above the table and is left out: {text}</source>
      <translation>Zeile {line} steht über der Tabelle und wird ausgelassen: {text}</translation>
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
      <source>The column {column} stays text: {cause}</source>
      <translation>Die Spalte {column} bleibt Text: {cause}</translation>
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
      <source>Today's borders</source>
      <translation>Heutige Grenzen</translation>
    </message>
    <message>
      <source>Soldner's triangle of 1810</source>
      <translation>Soldners Dreieck von 1810</translation>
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
      <source>'m' (the default), 'rute', 'fuss' or 'km'.</source>
      <translation>'m' (Vorgabe), 'rute', 'fuss' oder 'km'.</translation>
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
      <source>The point {values} is not within 5000 km of the origin. Check the layer's CRS.</source>
      <translation>Der Punkt {values} liegt nicht innerhalb von 5000 km um den Nullpunkt. Prüfen Sie das KBS des Layers.</translation>
    </message>
    <message>
      <source>The layer or map</source>
      <translation>Der Layer oder die Karte</translation>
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
      <source>System for the search bar and the map's menu</source>
      <translation>System für Suchleiste und Kartenmenü</translation>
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
      <source>Soldner sheets</source>
      <translation>Soldner-Blätter</translation>
    </message>
    <message>
      <source>The position cannot be expressed in the CRS of the result.</source>
      <translation>Die Lage lässt sich im KBS des Ergebnisses nicht ausdrücken.</translation>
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
      <source>Calibrate against control points</source>
      <translation>An Passpunkten kalibrieren</translation>
    </message>
    <message>
      <source>calibrate,control points,rotation,scale,shift,residuals,Helmert,fit</source>
      <translation>kalibrieren,Passpunkte,Drehung,Maßstab,Verschiebung,Restklaffungen,Helmert,Einpassung</translation>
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
      <source>Residual (m)</source>
      <translation>Restklaffung (m)</translation>
    </message>
    <message>
      <source>Error when left out of the fit (m)</source>
      <translation>Fehler bei Einpassung ohne diesen Punkt (m)</translation>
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
      <source>Give the file to any other algorithm as its system file. Each residual line runs from the calibrated position to the modern one.</source>
      <translation>Geben Sie die Datei bei jedem anderen Werkzeug als Systemdatei an. Jede Restklaffung läuft von der kalibrierten zur heutigen Lage.</translation>
    </message>
    <message>
      <source>Example: six church towers from an old register, 50 km apart and each good to half a metre, fix the rotation to about one arc-second.</source>
      <translation>Beispiel: Sechs Kirchtürme aus einem alten Verzeichnis, 50 km voneinander entfernt und je auf einen halben Meter genau, bestimmen die Drehung auf etwa eine Bogensekunde.</translation>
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
      <source>Control points at their modern positions</source>
      <translation>Passpunkte in ihrer heutigen Lage</translation>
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
      <source>The system's earlier calibration is replaced, not added to.</source>
      <translation>Die frühere Kalibrierung des Systems wird ersetzt, nicht ergänzt.</translation>
    </message>
    <message>
      <source>Only the shift is fitted, so the calibration holds only near the points. They are too few or too close for rotation and scale, which need {fewest} points spread {needed} from their middle; here {count} are spread {spread}.</source>
      <translation>Nur die Verschiebung wird bestimmt; die Kalibrierung gilt daher nur nahe den Punkten. Für Drehung und Maßstab sind es zu wenige, oder sie liegen zu nah: Nötig sind {fewest} Punkte, die {needed} um ihre Mitte streuen; hier streuen {count} um {spread}.</translation>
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
      <source>Blunders left out of the fit: {count}. Rows: {rows}.</source>
      <translation>Ausgelassene grobe Fehler: {count}. Zeilen: {rows}.</translation>
    </message>
    <message>
      <source>What to fit</source>
      <translation>Was bestimmt wird</translation>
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
      <source>It works on any map series with a rectangular frame. When it is unsure it refuses and says why. Positions are pixels of the file as stored, counted from the top left corner of the image; the middle of the first pixel is 0.5, 0.5.</source>
      <translation>Das gelingt bei jedem Kartenwerk mit rechteckigem Rahmen. Im Zweifel lehnt das Werkzeug ab und nennt den Grund. Die Lagen sind Pixel der Datei, wie sie gespeichert ist, gezählt von der linken oberen Bildecke; die Mitte des ersten Pixels ist 0.5, 0.5.</translation>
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
      <source>Sheet names come from the file names, or from a table. A file that cannot be placed does not stop the run: the index and the contact sheet say why. Save its four corners as a .points file beside the scan and run again; finished sheets are skipped.</source>
      <translation>Die Blattnamen stammen aus den Dateinamen oder aus einer Tabelle. Eine Datei, die sich nicht einpassen lässt, hält den Lauf nicht an: Übersicht und Kontaktbogen nennen den Grund. Speichern Sie ihre vier Ecken als .points-Datei neben dem Scan und starten Sie erneut; fertige Blätter werden übersprungen.</translation>
    </message>
    <message>
      <source>Example: a folder with “NW 10-3.jpg” and “flurkarte-nw-x-4.tif” needs only a second folder for the results.</source>
      <translation>Beispiel: Ein Ordner mit „NW 10-3.jpg“ und „flurkarte-nw-x-4.tif“ braucht nur noch einen zweiten Ordner für die Ergebnisse.</translation>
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
      <source>Also write a .points file for each sheet</source>
      <translation>Für jedes Blatt auch eine .points-Datei schreiben</translation>
    </message>
    <message>
      <source>Folder of scans</source>
      <translation>Ordner mit Scans</translation>
    </message>
    <message>
      <source>Folder for the results</source>
      <translation>Ordner für die Ergebnisse</translation>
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
      <source>Choose a folder for the results other than that of the scans.</source>
      <translation>Wählen Sie für die Ergebnisse einen anderen Ordner als den der Scans.</translation>
    </message>
    <message>
      <source>Finished and unchanged, so skipped: {count}.</source>
      <translation>Fertig und unverändert, daher übersprungen: {count}.</translation>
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
      <source>The sheet's name fixes its corners on the ground. The frame is found in the scan, and its four edges are fitted to the true ones, which removes the distortion of the paper. North must be at the top of the scan.</source>
      <translation>Der Blattname legt die Blattecken im Gelände fest. Der Rahmen wird im Scan gesucht, und seine vier Kanten werden auf die wahren eingepasst; das beseitigt den Papierverzug. Norden muss im Scan oben sein.</translation>
    </message>
    <message>
      <source>If no frame is found, give its four corners: as a .points file from the Georeferencer, in which the map coordinates may all be 0, or as pixel positions.</source>
      <translation>Wird kein Rahmen gefunden, geben Sie seine vier Ecken an: als .points-Datei aus der Georeferenzierung, in der alle Kartenkoordinaten 0 sein dürfen, oder als Pixellagen.</translation>
    </message>
    <message>
      <source>Example: the scan “NW 10-3.jpg” needs no other setting.</source>
      <translation>Beispiel: Der Scan „NW 10-3.jpg“ braucht keine weitere Einstellung.</translation>
    </message>
    <message>
      <source>Corners as a .points file (if no frame is found)</source>
      <translation>Ecken als .points-Datei (falls kein Rahmen gefunden wird)</translation>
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
      <source>Doubts</source>
      <translation>Zweifel</translation>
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
      <source>It recognises UTF-8, UTF-16 and Windows-1252; commas, semicolons and tabs; a title above the header; and empty rows. A column of numbers becomes a numeric field, whatever its decimal mark and grouping. Every other column stays text, angles included. The log says what was recognised; Advanced overrides it.</source>
      <translation>Erkannt werden UTF-8, UTF-16 und Windows-1252; Komma, Semikolon und Tabulator; ein Titel über der Kopfzeile; und Leerzeilen. Eine Spalte mit Zahlen wird ein Zahlenfeld, gleich mit welchem Dezimal- und Tausenderzeichen. Jede andere Spalte bleibt Text, auch Winkel. Das Protokoll sagt, was erkannt wurde; die fortgeschrittenen Parameter gehen vor.</translation>
    </message>
    <message>
      <source>Example: a register saved by a German Excel, with semicolons and values such as -16.547,27, is ready for “Points from Soldner coordinates”.</source>
      <translation>Beispiel: Ein Verzeichnis aus einem deutschen Excel, mit Semikolons und Werten wie -16.547,27, ist danach bereit für „Punkte aus Soldner-Koordinaten“.</translation>
    </message>
    <message>
      <source>This is an old or protected Excel file. Save it as xlsx or CSV.</source>
      <translation>Das ist eine alte oder geschützte Excel-Datei. Speichern Sie sie als xlsx oder CSV.</translation>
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
      <source>Tab</source>
      <translation>Tabulator</translation>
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
      <source>File</source>
      <translation>Datei</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>Tabelle</translation>
    </message>
    <message>
      <source>Tables</source>
      <translation>Tabellen</translation>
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
      <source>Extent</source>
      <translation>Ausdehnung</translation>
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
      <source>Sheets drawn: {count}.</source>
      <translation>Gezeichnete Blätter: {count}.</translation>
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
      <source>Example: S.W. X. 41; NW 83-43; Quadrant NO, Schicht XXXVIII, Blatt 6; NW 78-50b</source>
      <translation>Beispiel: S.W. X. 41; NW 83-43; Quadrant NO, Schicht XXXVIII, Blatt 6; NW 78-50b</translation>
    </message>
    <message>
      <source>Sheet names (one a line, or separated by semicolons)</source>
      <translation>Blattnamen (je Zeile einer, oder durch ; getrennt)</translation>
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
      <source>Field with the names</source>
      <translation>Feld mit den Namen</translation>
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
      <source>A CRS holds a calibration's shift and scale, but its rotation only nearly. The log gives the largest difference from the other algorithms across the system's region, and warns if it exceeds 2 cm.</source>
      <translation>Ein KBS fasst Verschiebung und Maßstab einer Kalibrierung, ihre Drehung aber nur genähert. Das Protokoll nennt die größte Abweichung von den anderen Werkzeugen im Gebiet des Systems und warnt, wenn sie 2 cm übersteigt.</translation>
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
      <source>A CRS cannot express the calibration's rotation exactly. Where that matters, convert points with the system file instead.</source>
      <translation>Ein KBS kann die Drehung der Kalibrierung nicht streng ausdrücken. Wo das zählt, rechnen Sie Punkte stattdessen mit der Systemdatei um.</translation>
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
      <source>Traverse</source>
      <translation>Polygonzug</translation>
    </message>
    <message>
      <source>traverse,direction angle,distance,misclosure,legs,survey</source>
      <translation>Polygonzug,Richtungswinkel,Strecke,Abschlussfehler,Seiten,Vermessung</translation>
    </message>
    <message>
      <source>Carries Soldner coordinates along legs of direction angle and distance.</source>
      <translation>Überträgt Soldner-Koordinaten entlang von Seiten aus Richtungswinkel und Strecke.</translation>
    </message>
    <message>
      <source>The legs are taken in the order of the table's rows, on the survey's sphere. A direction angle counts from the grid at the leg's start, so it is not a true azimuth. If you give a known end, the misclosure is the computed end less the known one; it is reported, not distributed. A leg that cannot be read ends the traverse.</source>
      <translation>Die Seiten werden in der Reihenfolge der Tabellenzeilen auf der Kugel der Landesvermessung gerechnet. Ein Richtungswinkel zählt vom Gitter im Anfangspunkt der Seite und ist daher kein wahres Azimut. Geben Sie einen bekannten Endpunkt an, so ist der Abschlussfehler der berechnete Endpunkt minus der bekannte; er wird gemeldet, nicht verteilt. Eine unlesbare Seite beendet den Zug.</translation>
    </message>
    <message>
      <source>Example: from the origin in Munich, the direction angle 318°18'03.03" from west and 19266.71 Ruten lead to abscissa -12816.77 and ordinate 14385.37.</source>
      <translation>Beispiel: Vom Nullpunkt in München führen der Richtungswinkel 318°18'03,03" von Westen und 19266,71 Ruten zu Abszisse -12816,77 und Ordinate 14385,37.</translation>
    </message>
    <message>
      <source>A known end needs both its abscissa and its ordinate.</source>
      <translation>Ein bekannter Endpunkt braucht sowohl Abszisse als auch Ordinate.</translation>
    </message>
    <message>
      <source>The traverse breaks off, so it has no misclosure.</source>
      <translation>Der Polygonzug bricht ab und hat daher keinen Abschlussfehler.</translation>
    </message>
    <message>
      <source>Misclosure ({unit}): {length}; abscissa {abscissa}, ordinate {ordinate}.</source>
      <translation>Abschlussfehler ({unit}): {length}; Abszisse {abscissa}, Ordinate {ordinate}.</translation>
    </message>
    <message>
      <source>Table of legs</source>
      <translation>Tabelle der Seiten</translation>
    </message>
    <message>
      <source>Direction angle</source>
      <translation>Richtungswinkel</translation>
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
      <source>Abscissa of a known end</source>
      <translation>Abszisse eines bekannten Endpunkts</translation>
    </message>
    <message>
      <source>Ordinate of a known end</source>
      <translation>Ordinate eines bekannten Endpunkts</translation>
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
      <source>An earlier leg has a problem.</source>
      <translation>Eine frühere Seite hat ein Problem.</translation>
    </message>
    <message>
      <source>Triangulation</source>
      <translation>Triangulation</translation>
    </message>
    <message>
      <source>triangulation,triangle net,angles,adjustment,least squares,excess,survey</source>
      <translation>Triangulation,Dreiecksnetz,Winkel,Ausgleichung,kleinste Quadrate,Exzess,Vermessung</translation>
    </message>
    <message>
      <source>Computes and adjusts a net of triangles from its observed angles.</source>
      <translation>Berechnet ein Dreiecksnetz aus seinen beobachteten Winkeln und gleicht es aus.</translation>
    </message>
    <message>
      <source>Each row is one angle at a station, clockwise from the left target to the right one, in any order. Give two or more known points, or under Advanced a base from the one known point. Fields left empty are looked for under their English names: station, left, right and angle; name, abscissa and ordinate.</source>
      <translation>Jede Zeile ist ein Winkel auf einem Standpunkt, im Uhrzeigersinn vom linken zum rechten Ziel, in beliebiger Reihenfolge. Geben Sie zwei oder mehr Festpunkte an, oder bei den fortgeschrittenen Parametern eine Basis vom einzigen Festpunkt aus. Leer gelassene Felder werden unter ihren englischen Namen gesucht: station, left, right und angle; name, abscissa und ordinate.</translation>
    </message>
    <message>
      <source>Coordinates are carried through the triangles as Soldner does. Then all angles are adjusted with equal weight by least squares on the sphere, with the known points held. sd_m is a point's standard error. A likely blunder is flagged, and left out if the net can single it out.</source>
      <translation>Die Koordinaten werden wie bei Soldner durch die Dreiecke übertragen. Dann werden alle Winkel gleichgewichtig nach kleinsten Quadraten auf der Kugel ausgeglichen; die Festpunkte bleiben fest. sd_m ist der mittlere Punktfehler. Ein vermutlich grober Fehler wird gekennzeichnet und ausgelassen, wenn das Netz ihn eindeutig erkennen lässt.</translation>
    </message>
    <message>
      <source>Example: with Munich and the Wendelstein known, the angles 82°36'57.88", 47°25'12.80" and 49°57'57.56" give the Peißenberg, with an excess of 8.24″.</source>
      <translation>Beispiel: Sind München und der Wendelstein bekannt, so ergeben die Winkel 82°36'57,88", 47°25'12,80" und 49°57'57,56" den Peißenberg, bei einem Exzess von 8,24″.</translation>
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
      <source>Expected error of an angle (″)</source>
      <translation>Erwarteter Fehler eines Winkels (″)</translation>
    </message>
    <message>
      <source>Keep likely blunders in the adjustment</source>
      <translation>Vermutlich grobe Fehler in der Ausgleichung belassen</translation>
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
      <source>Table of known points</source>
      <translation>Tabelle der Festpunkte</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Name</translation>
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
      <source>Angles with corrections</source>
      <translation>Winkel mit Verbesserungen</translation>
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
      <source>No angle is checked by another, so sd_m rests on the expected error.</source>
      <translation>Kein Winkel wird durch einen anderen kontrolliert; sd_m beruht daher auf dem erwarteten Fehler.</translation>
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
      <source>The layer {layer} has more rows than the limit of {limit}.</source>
      <translation>Der Layer {layer} hat mehr als die zulässigen {limit} Zeilen.</translation>
    </message>
    <message>
      <source>If QGIS has garbled a text file, open it with Soldner's “Read a table” (readtable) first.</source>
      <translation>Falls QGIS eine Textdatei verstümmelt hat, öffnen Sie sie zuerst mit Soldners „Tabelle einlesen“ (readtable).</translation>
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
      <source>There is no field {name}. The layer has: {fields}.</source>
      <translation>Es gibt kein Feld {name}. Der Layer hat: {fields}.</translation>
    </message>
    <message>
      <source>Give a field, a value or a valid expression.</source>
      <translation>Geben Sie ein Feld, einen Wert oder einen gültigen Ausdruck an.</translation>
    </message>
    <message>
      <source>Column {column}: {cause}</source>
      <translation>Spalte {column}: {cause}</translation>
    </message>
    <message>
      <source>Several fields are called {name}. Give the exact spelling.</source>
      <translation>Mehrere Felder heißen {name}. Geben Sie die genaue Schreibweise an.</translation>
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
      <source>{values} is more than 5000 km from the origin. Check the unit and the system.</source>
      <translation>{values} ist mehr als 5000 km vom Nullpunkt entfernt. Prüfen Sie Einheit und System.</translation>
    </message>
    <message>
      <source>Abscissa (along the meridian; Bavaria: north)</source>
      <translation>Abszisse (längs des Meridians; Bayern: nach Norden)</translation>
    </message>
    <message>
      <source>Ordinate (across it; Bavaria: west)</source>
      <translation>Ordinate (quer dazu; Bayern: nach Westen)</translation>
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
      <source>{what} cannot be written; choose another place. {reason}</source>
      <translation>{what} kann nicht geschrieben werden; wählen Sie einen anderen Ort. {reason}</translation>
    </message>
    <message>
      <source>{path} is given for two results. Choose another file for one.</source>
      <translation>{path} ist für zwei Ergebnisse angegeben. Wählen Sie für eines eine andere Datei.</translation>
    </message>
    <message>
      <source>{path} is also an input, and would be destroyed. Choose another file.</source>
      <translation>{path} ist auch eine Eingabe und würde zerstört. Wählen Sie eine andere Datei.</translation>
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
      <source>{parameter} cannot be opened as a layer.</source>
      <translation>{parameter} lässt sich nicht als Layer öffnen.</translation>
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
      <source>Direction angles count clockwise from</source>
      <translation>Richtungswinkel zählen im Uhrzeigersinn von</translation>
    </message>
    <message>
      <source>Sphere</source>
      <translation>Kugel</translation>
    </message>
    <message>
      <source>Station, left and right must be three different points.</source>
      <translation>Standpunkt, linkes und rechtes Ziel müssen drei verschiedene Punkte sein.</translation>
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
      <source>The known point {name} stands twice, with different coordinates.</source>
      <translation>Der Festpunkt {name} kommt zweimal vor, mit verschiedenen Koordinaten.</translation>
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
      <source>Adjusted angle (°)</source>
      <translation>Ausgeglichener Winkel (°)</translation>
    </message>
    <message>
      <source>Correction (″)</source>
      <translation>Verbesserung (″)</translation>
    </message>
    <message>
      <source>Took part in the adjustment</source>
      <translation>An der Ausgleichung beteiligt</translation>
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
      <source>CRS of the result</source>
      <translation>KBS des Ergebnisses</translation>
    </message>
    <message>
      <source>System file (custom or calibrated; overrides the system)</source>
      <translation>Systemdatei (eigen oder kalibriert; geht dem System vor)</translation>
    </message>
    <message>
      <source>Unit of length</source>
      <translation>Längeneinheit</translation>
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
      <source>Soldner system</source>
      <translation>Soldner-System</translation>
    </message>
    <message>
      <source>Calibration: origin {north} m north and {east} m east, rotation {rotation}″, scale {scale} ppm.</source>
      <translation>Kalibrierung: Nullpunkt {north} m nach Norden und {east} m nach Osten, Drehung {rotation}″, Maßstab {scale} ppm.</translation>
    </message>
    <message>
      <source>Abscissa north and ordinate east of the origin, whatever the system's own signs.</source>
      <translation>Abszisse nach Norden und Ordinate nach Osten ab dem Nullpunkt, unabhängig von den eigenen Vorzeichen des Systems.</translation>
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
      <source>System: {system}. Source of the origin: {source}.</source>
      <translation>System: {system}. Quelle des Nullpunkts: {source}.</translation>
    </message>
    <message>
      <source>The uncertainty of the origin has not been measured, nor have the net's rotation and scale: calibrate against control points to know them.</source>
      <translation>Die Unsicherheit des Nullpunkts ist nicht gemessen, ebenso wenig Drehung und Maßstab des Netzes: Kalibrieren Sie an Passpunkten, um sie zu kennen.</translation>
    </message>
    <message>
      <source>Coordinates are plain north and east</source>
      <translation>Koordinaten sind schlicht Nord und Ost</translation>
    </message>
    <message>
      <source>Ellipsoid: {name}, a = {axis} m, 1/f = {inverse}.</source>
      <translation>Ellipsoid: {name}, a = {axis} m, 1/f = {inverse}.</translation>
    </message>
    <message>
      <source>not stated</source>
      <translation>nicht angegeben</translation>
    </message>
    <message>
      <source>The uncertainty left at its control points is {rms} m (RMS).</source>
      <translation>An den Passpunkten bleibt eine Unsicherheit von {rms} m (quadratisches Mittel).</translation>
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
      <source>The uncertainty of the origin is about {metres} m. The net's rotation and scale have not been measured: calibrate against control points to know them.</source>
      <translation>Die Unsicherheit des Nullpunkts beträgt etwa {metres} m. Drehung und Maßstab des Netzes sind nicht gemessen: Kalibrieren Sie an Passpunkten, um sie zu kennen.</translation>
    </message>
    <message>
      <source>Soldner: the historical Bavarian survey</source>
      <translation>Soldner: die historische bayerische Landesvermessung</translation>
    </message>
    <message>
      <source>The purple line is the frame that was used; the four small pictures are its corners. To correct a frame, set its four corners in the Georeferencer, save them as a .points file beside the scan, and run again.</source>
      <translation>Die violette Linie ist der verwendete Rahmen; die vier kleinen Bilder zeigen seine Ecken. Um einen Rahmen zu berichtigen, setzen Sie seine vier Ecken in der Georeferenzierung, speichern sie als .points-Datei neben dem Scan und starten erneut.</translation>
    </message>
    <message>
      <source>Files: {total}. Placed: {good}. Placed but doubtful: {doubtful}. Not placed: {failed}.</source>
      <translation>Dateien: {total}. Eingepasst: {good}. Eingepasst, aber zweifelhaft: {doubtful}. Nicht eingepasst: {failed}.</translation>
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
      <source>Observed</source>
      <translation>Beobachtet</translation>
    </message>
    <message>
      <source>Correction</source>
      <translation>Verbesserung</translation>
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
      <source>Adjustment of a triangle net</source>
      <translation>Ausgleichung eines Dreiecksnetzes</translation>
    </message>
    <message>
      <source>at {station} from {left} to {right}</source>
      <translation>auf {station} von {left} nach {right}</translation>
    </message>
    <message>
      <source>Stations: {stations}. Angles: {angles}, of which redundant: {redundancy}. Standard error of one angle: {error}″.</source>
      <translation>Netzpunkte: {stations}. Winkel: {angles}, davon überschüssig: {redundancy}. Mittlerer Fehler eines Winkels: {error}″.</translation>
    </message>
    <message>
      <source>Likely blunder in or near the angle {angle} (correction {correction}); it is kept.</source>
      <translation>Vermutlich grober Fehler in oder nahe dem Winkel {angle} (Verbesserung {correction}); er bleibt in der Ausgleichung.</translation>
    </message>
    <message>
      <source>Likely blunder: the angle {angle} is off by {correction}, and is left out.</source>
      <translation>Vermutlich grober Fehler: Der Winkel {angle} weicht um {correction} ab und wird ausgelassen.</translation>
    </message>
    <message>
      <source>Sum</source>
      <translation>Summe</translation>
    </message>
    <message>
      <source>Spherical excess {excess}″, misclosure {misclosure}. {station}: abscissa {abscissa}, ordinate {ordinate}.</source>
      <translation>Sphärischer Exzess {excess}″, Widerspruch {misclosure}. {station}: Abszisse {abscissa}, Ordinate {ordinate}.</translation>
    </message>
    <message>
      <source>Unit of length: {unit}. Radius of the sphere: {radius}. Direction angles count clockwise from {zero}. Additaments are in the seventh decimal of the logarithm. Triangles set out below: {shown} of {count}.</source>
      <translation>Längeneinheit: {unit}. Radius der Kugel: {radius}. Richtungswinkel zählen im Uhrzeigersinn von {zero}. Additamente stehen in der siebten Dezimale des Logarithmus. Unten dargestellte Dreiecke: {shown} von {count}.</translation>
    </message>
    <message>
      <source>Angles</source>
      <translation>Winkel</translation>
    </message>
    <message>
      <source>Side</source>
      <translation>Seite</translation>
    </message>
    <message>
      <source>Back direction</source>
      <translation>Gegenrichtung</translation>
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
      <source>Bow of the edges (pixels)</source>
      <translation>Durchbiegung der Kanten (Pixel)</translation>
    </message>
    <message>
      <source>Share of the line seen</source>
      <translation>Sichtbarer Anteil der Linie</translation>
    </message>
    <message>
      <source>Pixel size (m)</source>
      <translation>Pixelgröße (m)</translation>
    </message>
    <message>
      <source>Sheet {sheet} lies far outside the system's region. Check its name and the system.</source>
      <translation>Blatt {sheet} liegt weit außerhalb des Gebiets des Systems. Prüfen Sie seinen Namen und das System.</translation>
    </message>
    <message>
      <source>Preview with the frame</source>
      <translation>Vorschau mit dem Rahmen</translation>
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
      <source>Scanned sheet</source>
      <translation>Gescanntes Blatt</translation>
    </message>
    <message>
      <source>The scan must be an image file on this computer.</source>
      <translation>Der Scan muss eine Bilddatei auf diesem Rechner sein.</translation>
    </message>
    <message>
      <source>Pixel size in metres (empty: as scanned)</source>
      <translation>Pixelgröße in Metern (leer: wie gescannt)</translation>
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
      <source>Cut off the margins</source>
      <translation>Blattränder abschneiden</translation>
    </message>
    <message>
      <source>The image is already cut to the frame</source>
      <translation>Das Bild ist schon auf den Rahmen zugeschnitten</translation>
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
      <source>The file is not a readable xlsx or ods workbook.</source>
      <translation>Die Datei ist keine lesbare xlsx- oder ods-Arbeitsmappe.</translation>
    </message>
    <message>
      <source>Only the worksheet {name} is read. The others are: {others}.</source>
      <translation>Nur das Tabellenblatt {name} wird gelesen. Die anderen sind: {others}.</translation>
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
      <source>north</source>
      <translation>Norden</translation>
    </message>
    <message>
      <source>east</source>
      <translation>Osten</translation>
    </message>
    <message>
      <source>south</source>
      <translation>Süden</translation>
    </message>
    <message>
      <source>No four long lines close round the map.</source>
      <translation>Keine vier langen Linien schließen sich um die Karte.</translation>
    </message>
    <message>
      <source>Sheet {sheet} occurs more than once. {file} is used.</source>
      <translation>Blatt {sheet} kommt mehrfach vor. Verwendet wird {file}.</translation>
    </message>
    <message>
      <source>The scan could not be processed: {error}</source>
      <translation>Der Scan konnte nicht verarbeitet werden: {error}</translation>
    </message>
    <message>
      <source>{failure} Cause: {cause}</source>
      <translation>{failure} Ursache: {cause}</translation>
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
      <source>The given frame is {width:.0f} × {height:.0f} pixels, and a sheet is square.</source>
      <translation>Der angegebene Rahmen misst {width:.0f} × {height:.0f} Pixel, ein Blatt ist aber quadratisch.</translation>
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
      <source>An edge of the frame is bowed by {pixels:.0f} pixels.</source>
      <translation>Eine Kante des Rahmens ist um {pixels:.0f} Pixel durchgebogen.</translation>
    </message>
    <message>
      <source>An edge of the frame has a kink: a fold, or another line was followed.</source>
      <translation>Eine Kante des Rahmens hat einen Knick: eine Falte, oder es wurde eine andere Linie verfolgt.</translation>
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
      <source>The table names this file, but the folder holds no such scan.</source>
      <translation>Die Tabelle nennt diese Datei, aber der Ordner enthält keinen solchen Scan.</translation>
    </message>
    <message>
      <source>The table gives this file several sheets: {sheets}.</source>
      <translation>Die Tabelle gibt dieser Datei mehrere Blätter: {sheets}.</translation>
    </message>
    <message>
      <source>The file name holds no sheet name such as NW 10-3. Rename it, or name the sheet.</source>
      <translation>Der Dateiname enthält keinen Blattnamen wie NW 10-3. Benennen Sie die Datei um, oder geben Sie das Blatt an.</translation>
    </message>
    <message>
      <source>The file name holds several sheets: {sheets}. Rename it, or name the sheet.</source>
      <translation>Der Dateiname enthält mehrere Blätter: {sheets}. Benennen Sie die Datei um, oder geben Sie das Blatt an.</translation>
    </message>
    <message>
      <source>The folder {path} cannot be read.</source>
      <translation>Der Ordner {path} kann nicht gelesen werden.</translation>
    </message>
    <message>
      <source>The folder {path} holds {count} scans. It must hold from 1 to {most}, as JPEG, PNG, TIFF, JPEG 2000 or PDF; folders inside it are not searched.</source>
      <translation>Der Ordner {path} enthält {count} Scans. Er muss 1 bis {most} enthalten, als JPEG, PNG, TIFF, JPEG 2000 oder PDF; Unterordner werden nicht durchsucht.</translation>
    </message>
    <message>
      <source>The map hardly touches the frame. Check that this is the neatline.</source>
      <translation>Das Kartenbild berührt den Rahmen kaum. Prüfen Sie, ob dies die Randlinie ist.</translation>
    </message>
    <message>
      <source>One side of the frame is much fainter than the others.</source>
      <translation>Eine Seite des Rahmens ist viel blasser als die anderen.</translation>
    </message>
    <message>
      <source>The only whole frame is a border round the map. The neatline inside it is too faint or too broken.</source>
      <translation>Der einzige vollständige Rahmen ist ein Zierrahmen um die Karte. Die Randlinie darin ist zu blass oder zu lückenhaft.</translation>
    </message>
    <message>
      <source>The map ends evenly inside the only frame, which is therefore no neatline.</source>
      <translation>Das Kartenbild endet gleichmäßig innerhalb des einzigen Rahmens; dieser ist daher keine Randlinie.</translation>
    </message>
    <message>
      <source>The only frame is the edge of the paper.</source>
      <translation>Der einzige Rahmen ist der Papierrand.</translation>
    </message>
    <message>
      <source>Two frames are equally likely to bound the map.</source>
      <translation>Zwei Rahmen kommen gleichermaßen als Grenze des Kartenbilds in Frage.</translation>
    </message>
    <message>
      <source>The map goes on beyond the line found in the {side}.</source>
      <translation>Das Kartenbild geht über die im {side} gefundene Linie hinaus.</translation>
    </message>
    <message>
      <source>There are more than {most} points.</source>
      <translation>Es sind mehr als {most} Punkte.</translation>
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
      <source>The scan is turned upright as its orientation tag says.</source>
      <translation>Der Scan wird so aufgerichtet, wie seine Ausrichtungsangabe es verlangt.</translation>
    </message>
    <message>
      <source>The scan is white on black, and is read as black on white.</source>
      <translation>Der Scan ist weiß auf schwarz und wird als schwarz auf weiß gelesen.</translation>
    </message>
    <message>
      <source>{file} cannot be read as a JPEG, PNG, TIFF, JPEG 2000 or PDF image.</source>
      <translation>{file} lässt sich nicht als JPEG-, PNG-, TIFF-, JPEG-2000- oder PDF-Bild lesen.</translation>
    </message>
    <message>
      <source>The scan's own georeferencing is ignored.</source>
      <translation>Die vorhandene Georeferenzierung des Scans wird ignoriert.</translation>
    </message>
    <message>
      <source>The file has several pages. Only the first is read.</source>
      <translation>Die Datei hat mehrere Seiten. Nur die erste wird gelesen.</translation>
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
      <source>The result is a GeoTIFF: let its name end in .tif.</source>
      <translation>Das Ergebnis ist ein GeoTIFF: Lassen Sie seinen Namen auf .tif enden.</translation>
    </message>
    <message>
      <source>Let the preview's name end in .png or .jpg.</source>
      <translation>Lassen Sie den Namen der Vorschau auf .png oder .jpg enden.</translation>
    </message>
    <message>
      <source>No frame was found. {reason} Give its four corners in a .points file or as pixel positions, or say that the image is already cut to the frame.</source>
      <translation>Es wurde kein Rahmen gefunden. {reason} Geben Sie seine vier Ecken in einer .points-Datei oder als Pixellagen an, oder geben Sie an, dass das Bild schon auf den Rahmen zugeschnitten ist.</translation>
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
      <source>{path} cannot be written. Choose another place, or close the file.</source>
      <translation>{path} kann nicht geschrieben werden. Wählen Sie einen anderen Ort, oder schließen Sie die Datei.</translation>
    </message>
    <message>
      <source>{path} is an input or another output. Choose a different name.</source>
      <translation>{path} ist eine Eingabe oder ein anderes Ergebnis. Wählen Sie einen anderen Namen.</translation>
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
      <source>Reads a register of Soldner coordinates from a text file or workbook, and gives points with their sheets. As a cross-check each point is converted back: abscissa_2 and ordinate_2 must repeat the register.
Example: the plugin's file examples/triangle.csv, in Bavarian Ruten.</source>
      <translation>Liest ein Verzeichnis von Soldner-Koordinaten aus einer Textdatei oder Arbeitsmappe und liefert Punkte mit ihren Blättern. Zur Gegenprobe wird jeder Punkt zurückgerechnet: abscissa_2 und ordinate_2 müssen das Verzeichnis wiederholen.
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
