use chainage::{LocateOptions, Model};

use crate::fixture::*;

/// The base line, with its start at 452,000 east and 4,539,000 north.
fn far_line() -> Model {
    base_with("#8: #6 -> #901 | #901=IFCAXIS2PLACEMENT3D(#902,$,$) | #902=IFCCARTESIANPOINT((452000.,4539000.,0.))")
}

fn locate(model: &Model, list: &[u8], options: &LocateOptions) -> Result<(Vec<String>, String), String> {
    let located = model.locate_points(OPTION, list, options).map_err(|error| error.to_string())?;
    let row = |cells: &std::collections::HashMap<String, String>| {
        let figure = |name: &str| cells[name].parse().map_or("-".to_owned(), |value: f64| format!("{value:.3}"));
        format!("{} {} {}", cells["name"], ["station", "offset", "above_profile"].map(figure).join(" "), cells["note"])
            .trim()
            .to_owned()
    };
    Ok((csv_rows(&located.bytes).iter().map(row).collect(), located.remarks.join(" ")))
}

#[test]
fn a_list_is_read_as_people_save_it() {
    let utf16: Vec<u8> = "\u{feff}P1\t452040.5\t4539002.25\t51".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let lists: [(&[u8], &str); 11] = [
        (b"name,x,y,z\nP1,452040.5,4539002.25,51\n", ""),
        (b"\xef\xbb\xbfsep=;\r\nSurvey of 2026;;;\r\n\r\nNr;Hochwert;Rechtswert;H\xc3\xb6he\r\nP1;4539002,25;452040,5;51\r\n;;;\r\n", "comma"),
        (b"H\xf6he;Punkt;Ost [m];Nord [m]\n51;P1;452.040,5;4.539.002,25", "Windows-1252"),
        (b"Point,Northing,Easting,Elev\rP1,\"4,539,002.25\",\"452,040.5\",51\r", ""),
        (b"P1,4539002.25,452040.5,51,kerb", "name, northing, easting, height"),
        (b"  P1   452040,5   4539002,25  51", "name, easting, northing, height"),
        (b"P1, 452040.5, 4539002.25, 51", "name, easting"),
        (b"ID,X,Y,Z\nP1,4539002.25,452040.5,51", "name, northing, easting"),
        (b"Station,E,N,H\nP1,452040.5,4539002.25,51", ""),
        (b"P1,452040.5,4539002.25,51\nP2,452041,n/a,50\n\nP3,452042,4539000,high", "lines 2 and 4"),
        (&utf16, "name, easting"),
    ];
    for (list, remark) in lists {
        let (rows, remarks) = locate(&far_line(), list, &LocateOptions::default()).unwrap();
        assert_eq!(rows, ["P1 1040.500 2.250 0.595"], "{}", String::from_utf8_lossy(list));
        assert!(remarks.contains(remark) && remarks.is_empty() == remark.is_empty(), "{remarks}");
    }
}

#[test]
fn a_list_of_both_coordinates_and_stations_is_refused_with_a_line_of_each() {
    let coordinates = ["P1, 452040.5, 4539002.25, 51, MAST", "452040.5 4539002.25", "7;452040,5;4539002,25", "P1,40,2"];
    for (point, station) in coordinates.into_iter().flat_map(|point| [(point, "1+040 -3.5"), (point, "1+040,2")]) {
        let refusal = |list: String| locate(&far_line(), list.as_bytes(), &LocateOptions::default()).unwrap_err();
        assert!(refusal(format!("{point}\n{station}")).contains("coordinates in line 1 and a station in line 2"));
        assert!(refusal(format!("{station}\n\n{point}")).contains("coordinates in line 3 and a station in line 1"));
    }
}

#[test]
fn every_line_gives_a_point_or_is_named() {
    let lists = [
        ("Survey from 1+000 to 1+200\nP,E,N\nA,452040,4539002", 1, "above the first point: line 1."),
        ("STA, 452040.5, 4539002\nB 452041 4539002\nC 452042 4539002", 2, "easting, northing: line 1."),
        ("1+040\nA,452040,4539002\n1+060\nB,452060,4539002\nC,452060,4539003", 3, "point: line 1. Skipped 1 line"),
        ("A,452040,4539002,51,\"kerb\nB,452041,4539002,51\n", 1, "continues into line 2,"),
        ("1+020\n1+040 2", 2, "station, offset."),
        ("1+020 1\n1+040 2\n1060 3", 3, "station, offset."),
        ("1+040,452040,4539002\nB,452041,4539002", 2, "name, easting, northing."),
    ];
    for (list, count, remark) in lists {
        let (rows, remarks) = locate(&far_line(), list.as_bytes(), &LocateOptions::default()).unwrap();
        assert!(rows.len() == count && remarks.contains(remark), "{list}: {rows:?} {remarks}");
    }
}

#[test]
fn a_number_may_be_a_name() {
    let (rows, _) = locate(&far_line(), b"7;4539002;451990\n8;4538999;452040", &LocateOptions::default()).unwrap();
    assert_eq!(rows, ["7 990.000 2.000 - before the start", "8 1040.000 -1.000 -"]);
}

#[test]
fn a_row_of_totals_is_pointed_out() {
    let (rows, remarks) =
        locate(&far_line(), b"P,E,N\nA,452040,4539002\nTotal,904080,9078004", &LocateOptions::default()).unwrap();
    assert!(rows[1].ends_with("far from the alignment") && remarks.contains("1 point is more than 500 m"), "{remarks}");
}

#[test]
fn what_is_ambiguous_is_refused_by_name() {
    let refusals = [
        ("30,20", "may be easting,northing or northing,easting"),
        ("30.5;20\n30,5;20", "Line 1 has a decimal point and line 2 has a decimal comma"),
        ("lat,lon\n47.1,8.2", "latitudes"),
        ("x,east,y\n1,2,3", "Two headings in line 1"),
        ("90000,70000", "more than 500 m from Option"),
        ("PK\u{3}\u{4}", "workbook"),
        ("a title alone", "no point"),
    ];
    for (list, cause) in refusals {
        let message = locate(&read(BASE), list.as_bytes(), &LocateOptions::default()).unwrap_err();
        assert!(message.contains(cause), "{list}: {message}");
    }
}

#[test]
fn points_in_other_units_are_pointed_out() {
    let (list, mut options) = (b"E,N\n1483070.866,14891732.283", LocateOptions::default());
    assert!(
        locate(&far_line(), list, &options)
            .unwrap()
            .1
            .contains("would be near it if they were read as project coordinates in feet")
    );
    options.feet = true;
    assert!(locate(&far_line(), list, &options).unwrap().0[0].starts_with("3412.073"));
}

#[test]
fn stations_give_points_that_give_the_stations_again() {
    let model = far_line();
    let there = model.locate_points(OPTION, b"A 1+130.5 -7\nB 1+190 4\nC 5+000 0", &LocateOptions::default()).unwrap();
    let rows = csv_rows(&there.bytes);
    assert_eq!(rows[2]["note"], "the station is not on the alignment");
    let (back, _) = locate(&model, &there.bytes, &LocateOptions::default()).unwrap();
    assert_eq!(back, ["A 1130.500 -7.000 -", "B 1190.000 4.000 -"]);
}

#[test]
fn the_height_chooses_where_the_line_passes_twice() {
    // The last leg crosses the first at (50, 0), 300 m further on and 15 m higher.
    let model = read(
        r#"<LandXML><Units><Metric linearUnit="meter"/></Units><Alignments><Alignment name="Loop"><CoordGeom>
        <IrregularLine><PntList2D>0 0 0 100 100 100 100 50 -50 50</PntList2D></IrregularLine></CoordGeom>
        <Profile><ProfAlign><PVI>0 500</PVI><PVI>400 520</PVI></ProfAlign></Profile>
        </Alignment></Alignments></LandXML>"#,
    );
    let list =
        b"name,easting,northing,height\nLow,51,2,502.5\nHigh,53,1,517.5\nNone,53,1,\nZero,51,2,0\nOnce,20,1,517\n\
        Beside,62,0,517.5\nBelow,62,0,503.1";
    let located = model.locate_points(model.find("Loop").unwrap(), list, &LocateOptions::default()).unwrap();
    let expected = [
        (51.0, "chosen by height"),
        (349.0, "chosen by height"),
        (53.0, "no height to decide the station"),
        (348.0, "does not decide the station"),
        (20.0, ""),
        (350.0, "chosen by height"),
        (62.0, ""),
    ];
    let rows = csv_rows(&located.bytes);
    assert_eq!(rows.len(), expected.len());
    for (row, (distance, note)) in rows.iter().zip(expected) {
        assert_near([row["distance"].parse().ok()], [distance], 1e-6);
        assert!(row["note"].ends_with(note) && row["note"].is_empty() == note.is_empty(), "{row:?}");
    }
    assert!(located.remarks.concat().contains("passes 2 points more than once"));
}

#[test]
fn saved_points_keep_their_codes_and_further_columns() {
    let saved = |list: &str, columns: Option<&str>| {
        let mut options = LocateOptions::default();
        options.columns = columns.map(str::to_owned);
        let csv =
            String::from_utf8(far_line().locate_points(OPTION, list.as_bytes(), &options).unwrap().bytes).unwrap();
        let after_note = |line: &str| line.splitn(12, ',').last().unwrap().to_owned();
        Vec::from_iter(csv.lines().map(after_note)).join("\n")
    };
    let expected = |headings: &str, code: &str, cells: &str| {
        format!(
            "label,code,crs,unit,coordinate_unit{headings}\n1+040.500,{code},Project coordinates (local),m,m{cells}"
        )
    };
    assert_eq!(saved("P1,4539002,452040.5,51,kerb,-0.5", None), expected(",column_6", "kerb", ",-0.5"));
    assert_eq!(
        saved("Point,Crew,Point code,E,N,Note\nP1,=A1,EP,452040.5,4539002,wet", None),
        expected(",Crew,list_Note", "EP", ",'=A1,wet")
    );
    assert_eq!(saved("EP,x,1+040.5", Some("code,-,station")), expected(",column_2", "EP", ",x"));
}

#[test]
fn saved_points_name_the_system_of_the_map() {
    let model = base_with(
        "#200=IFCMAPCONVERSION(#7,#201,1000.,2000.,10.,0.,1.,$)\n#201=IFCPROJECTEDCRS('EPSG:2056',$,$,$,$,$,$)",
    );
    let mut options = LocateOptions::default();
    options.sample.map = true;
    let rows = csv_rows(&model.locate_points(OPTION, b"A 1+020 3\nB 9+000 0", &options).unwrap().bytes);
    assert_eq!([&rows[0]["crs"], &rows[0]["label"], &rows[1]["label"]], ["EPSG:2056", "1+020.000", ""]);
}
