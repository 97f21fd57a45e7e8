use chainage::{Angles, CheckOptions, Export, ExportOptions, Layer, Model, Paper, Source};

use crate::fixture::*;

fn attempt(model: &Model, what: Export, change: impl Fn(&mut ExportOptions)) -> Result<String, String> {
    let mut options = ExportOptions::default();
    options.alignment = Some(OPTION);
    change(&mut options);
    let bytes = model.export(what, &model.check(&CheckOptions::default()).unwrap(), &options);
    bytes.map(|bytes| String::from_utf8(bytes).unwrap()).map_err(|error| error.to_string())
}

#[track_caller]
fn assert_holds(text: &str, wanted: &[&str]) {
    wanted.iter().for_each(|part| assert!(text.contains(part), "{part} is not in {text}"));
}

#[test]
fn a_stakeout_table_has_offsets_turning_points_and_both_stations_of_an_equation() {
    let model = base_with(&referent(200, 50.0, "IncomingStation=1050. Station=2000."));
    let csv = attempt(&model, Export::Stakeout, |options| options.offsets = vec![-2.5]).unwrap();
    assert_holds(
        &csv,
        &[
            "Option,equation back,1+050.000,0.000,50.000,0.000,50.500,90.0000,,1.000,0.0,Project coordinates (local)\n",
            "Option,equation ahead,2+000.000,-2.500,50.000,-2.500,,,,,,Project coordinates (local)\n",
            "Option,SC cant high,2+110.000,0.000,",
            ",51.400,86.5623,500.000,0.000,90.0,",
        ],
    );
}

#[test]
fn a_stakeout_table_can_have_decimal_commas_and_gon_and_names_its_reference_system() {
    let model = base_with(
        "#200=IFCMAPCONVERSION(#7,#201,1000.,2000.,10.,0.,1.,$)\n#201=IFCPROJECTEDCRS('EPSG:2056',$,$,$,$,$,$)",
    );
    let csv = attempt(&model, Export::Stakeout, |options| {
        (options.decimal_comma, options.angles, options.sample.map, options.offsets) =
            (true, Angles::Gon, true, vec![3.0]);
    });
    assert_holds(
        &csv.unwrap(),
        &[
            "Easting (m);Northing (m);Height (m);Bearing (gon)",
            "Option;;1+020,000;0,000;1000,000;2020,000;60,200;0,0000;;1,000;0,0;EPSG:2056\n",
            "Option;;1+020,000;3,000;997,000;2020,000;;",
        ],
    );
}

#[test]
fn sheets_cover_the_line_at_the_stated_scale_and_show_nothing_of_the_screen() {
    let html =
        attempt(&read(BASE), Export::Sheets, |options| (options.paper, options.scale) = (Paper::A4, Some(500.0)))
            .unwrap();
    assert_eq!(html.matches("<section>").count(), 2);
    assert_holds(
        &html,
        &[
            "297mm 210mm",
            "1:500 horizontal, 1:50 vertical",
            "1+000.000 to 1+120.000",
            "1+120.000 to 1+200.000",
            "2 of 2",
        ],
    );
    assert_holds(
        &html,
        &["Match line 1+120.000", "A 173.21, L 60", "0 to 90 mm, L 60, 1:667", "High 51.400 at 1+160.000"],
    );
    let svg = attempt(&read(BASE), Export::Drawing(Layer::Cant), |_| {}).unwrap();
    assert!(!html.contains("cursor") && !svg.contains("cursor"));
}

#[test]
fn sheets_in_feet_have_american_paper_scales_and_terms() {
    let html = attempt(&read(BASE), Export::Sheets, |options| {
        options.feet = Some(true);
        options.paper = Paper::Tabloid;
        options.scale = Some(1200.0);
    });
    let scale = "1&quot; = 100&apos; horizontal, 1&quot; = 10&apos; vertical";
    assert_holds(&html.unwrap(), &["431.8mm 279.4mm", "Scale on 11 × 17 in", scale, ">Elevation<", ">Grade<"]);
}

#[test]
fn a_stakeout_table_has_the_same_column_names_in_feet() {
    let csv = attempt(&read(BASE), Export::Stakeout, |options| options.feet = Some(true)).unwrap();
    assert_holds(&csv, &["Height (ft)", "Gradient (%)", "Cant (in)"]);
}

#[test]
fn impossible_options_are_refused() {
    let why = |what, change: fn(&mut ExportOptions)| attempt(&read(BASE), what, change).unwrap_err();
    assert_holds(&why(Export::Sheets, |options| options.scale = Some(f64::NAN)), &["The scale must be between"]);
    assert_holds(&why(Export::Stakeout, |options| options.offsets = vec![f64::INFINITY]), &["An offset must be"]);
    assert_holds(&why(Export::Dxf, |options| options.step = 0.0), &["A step must be"]);
}

#[test]
fn a_name_stays_text_in_sheets_and_dxf() {
    let model = read(&BASE.replace("'Option'", r"'<b>%%u\X2\672C000A\X0\'"));
    assert_holds(&attempt(&model, Export::Sheets, |_| {}).unwrap(), &["<dd>&lt;b&gt;%%u本</dd>"]);
    assert_holds(&attempt(&model, Export::Dxf, |_| {}).unwrap(), &["\r\n<b>% %u\\U+672C\r\n"]);
}

pub fn superelevation(id: u64, distance: f64, side: &str, ratio: &str) -> String {
    referent(id, distance, &format!("Side=0 Superelevation={ratio}"))
        .replace("Pset_Stationing", "Pset_Superelevation")
        .replace("SINGLEVALUE('Side',$,IFCLENGTHMEASURE(0)", &format!("ENUMERATEDVALUE('Side',$,(IFCLABEL('{side}'))"))
        .replace(&format!("IFCLENGTHMEASURE({ratio})"), &format!("IFCRATIOMEASURE({ratio})"))
}

#[test]
fn superelevation_events_are_drawn_as_the_crossfall_of_each_side() {
    let events = [(300, 20.0, "BOTH", "-0.025"), (320, 100.0, "RIGHT", "0.04"), (340, 160.0, "LEFT", "-0.06")];
    let records = events.map(|(id, distance, side, ratio)| superelevation(id, distance, side, ratio)).concat();
    let road =
        read(&BASE.replace("(#110,#150)", "(#110)").replace("#182=", &(records.replace(")\n", ");\n") + "#182=")));
    let svg = attempt(&road, Export::Drawing(Layer::Cant), |options| options.sample.source = Source::Layout).unwrap();
    assert_holds(&svg, &["Crossfall (%)", ">-2.500 %<", ">+4.000 %<", ">-6.000 %<", ">Left<", ">Right<"]);
    let in_per_cent = base_with(&superelevation(300, 20.0, "LEFT", "2.5"));
    assert!(findings(&in_per_cent).iter().any(|finding| finding.message.contains("Pset_Superelevation")));
}

#[test]
fn a_stakeout_table_can_be_limited_to_a_range_with_both_its_ends() {
    let stakeout = |from: f64, to: f64| {
        attempt(&read(BASE), Export::Stakeout, |options| {
            options.from = Some(from);
            options.to = Some(to);
        })
    };
    let points = |from, to| {
        let rows = csv_rows(stakeout(from, to).unwrap().as_bytes());
        Vec::from_iter(rows.iter().map(|row| format!("{} {}", row["Station"], row["Point"]).trim().to_owned()))
    };
    assert_eq!(
        points(100.0015, 159.9985),
        ["1+100.000 TS cant", "1+120.000 BVC", "1+140.000", "1+160.000 SC cant high"]
    );
    assert_eq!(points(15.0, 25.0), ["1+015.000", "1+020.000", "1+025.000"]);
    assert_eq!(points(190.0, 900.0), ["1+190.000", "1+200.000 end"]);
    assert_holds(&stakeout(50.0, 40.0).unwrap_err(), &["ends before it starts"]);
    assert_holds(&stakeout(300.0, 400.0).unwrap_err(), &["outside alignment \"Option\", which runs from 1+000.000 to"]);
    assert_holds(&stakeout(f64::NAN, 40.0).unwrap_err(), &["finite"]);
}

#[test]
fn a_title_block_has_the_users_texts_or_its_defaults() {
    let html = attempt(&read(BASE), Export::Sheets, |options| {
        options.title_block.title = Some(" ".to_owned());
        options.title_block.number = Some("<C-101>".to_owned());
        options.title_block.checked_by = Some("AM".to_owned());
    });
    let cells = [
        ("Project", "Test"),
        ("Title", "Option"),
        ("Drawing number", "&lt;C-101&gt;"),
        ("Checked by", "AM"),
        ("Revision", ""),
    ];
    for (name, value) in cells {
        assert_holds(html.as_ref().unwrap(), &[&format!("<dt>{name}</dt><dd>{value}</dd>")]);
    }
}

/// The sheets of a LandXML alignment with these corners, as northing and easting, and these PVIs.
fn sheets_of(corners: &[[f64; 2]], pvis: &str, change: impl Fn(&mut ExportOptions)) -> String {
    let line = |ends: &[[f64; 2]]| {
        let [start, end] = [ends[0], ends[1]].map(|[north, east]| format!("{north} {east}"));
        format!("<Line><Start>{start}</Start><End>{end}</End></Line>")
    };
    let lines: String = corners.windows(2).map(line).collect();
    let model = read(&format!(
        r#"<LandXML><Units><Metric linearUnit="meter"/></Units><Alignments><Alignment name="Road">
        <CoordGeom>{lines}</CoordGeom><Profile><ProfAlign>{pvis}</ProfAlign></Profile></Alignment></Alignments></LandXML>"#
    ));
    let html = attempt(&model, Export::Sheets, |options| {
        options.alignment = None;
        change(options);
    });
    html.unwrap().replace("&apos;", "'").replace("&quot;", "\"")
}

#[test]
fn sheets_state_every_pvi_however_close_they_are() {
    for (count, is_listed) in [(10, false), (900, true)] {
        let distances = (1..=count).map(|index| f64::from(index) / 10.0);
        let height = |distance: f64| 50.0 + distance * distance / 100.0 + distance / 10.0;
        let pvis: String = distances.clone().map(|at| format!("<PVI>{at} {:.3}</PVI>", height(at))).collect();
        let pvis = format!(r#"<PVI>0 50</PVI>{pvis}<ParaCurve length="2">95 71.234</ParaCurve><PVI>400 60</PVI>"#);
        let html = sheets_of(&[[0.0, 0.0], [0.0, 100.0]], &pvis, |_| {});
        for distance in distances {
            assert_holds(&html, &[&format!(">0+{distance:07.3}<"), &format!(">{:.3}<", height(distance))]);
        }
        assert_holds(&html, &[">0+095.000<", ">71.234<", ">0+400.000<"]);
        assert_eq!(html.contains("<dd>1.1 of "), is_listed);
    }
}

#[test]
fn sheets_state_the_bearing_of_every_straight() {
    let corners = [[0.0, 0.0], [40.0, 30.0], [39.6, 30.3], [-0.4, 0.3], [39.6, -29.7]];
    let sheets = |change: fn(&mut ExportOptions)| sheets_of(&corners, "<PVI>0 50</PVI><PVI>150 51</PVI>", change);
    assert_holds(&sheets(|_| {}), &[">36.8699°<", ">143.1301°<", ">216.8699°<", ">323.1301°<", "(system not named)"]);
    assert_holds(&sheets(|options| options.angles = Angles::Gon), &[">40.9666 gon<"]);
    let in_feet = sheets(|options| options.feet = Some(true));
    assert_holds(&in_feet, &["N 36°52'12\" E", "S 36°52'12\" E", "S 36°52'12\" W", "N 36°52'12\" W"]);
}
