//! Units, by their names and by their sizes.

use chainage::{CheckOptions, Export, ExportOptions};

use crate::fixture::*;
use crate::landxml::with;

fn in_unit(name: &str, metres: &str) -> chainage::Model {
    base_with(&length_unit("@length_unit", name, metres))
}

#[test]
fn a_name_that_fits_its_size_raises_nothing() {
    let units = [
        ("US survey mile", "1609.34721869444"),
        ("US Survey Feet", "0.3048006096"),
        ("ftUS", "0.3048006"),
        ("survey chain", "20.11684"),
        ("nautical mile", "1852."),
        ("FOOT", "0.3048006096"),
        ("Meters", "1."),
    ];
    for (name, metres) in units {
        let model = in_unit(name, metres);
        assert_eq!(
            (said(&model, "unit-suspect"), model.info().length_unit.metres),
            (String::new(), metres.parse().unwrap())
        );
    }
}

#[test]
fn a_survey_foot_of_the_international_size_is_doubted() {
    let model = in_unit("US survey foot", "0.3048");
    assert!(said(&model, "unit-suspect").contains("2 m at a coordinate of 1000 km"));
    assert_eq!(model.info().length_unit.metres, 0.3048);
}

#[test]
fn the_units_of_a_map_and_of_a_station_are_held_to_their_names() {
    let metre_of_a_foot = length_unit("@unit", "METER", "0.3048");
    let of_map = "@crs = IFCPROJECTEDCRS('EPSG:6676',$,$,$,$,$,@unit) | @conversion = IFCMAPCONVERSION(@context,@crs,0.,0.,0.,$,$,$)";
    for owner in [of_map, "@start_station.Unit = @unit"] {
        assert_eq!(rules_raised(&base_with(&format!("{metre_of_a_foot} | {owner}"))), ["unit-suspect"]);
    }
}

#[test]
fn a_unit_may_be_a_complex_instance() {
    let millimetre = "@length_unit = (IFCNAMEDUNIT(*,.LENGTHUNIT.) IFCSIUNIT(.MILLI.,.METRE.))";
    let foot = "@length_unit = (IFCCONVERSIONBASEDUNIT('foot',@factor)IFCNAMEDUNIT(*,.LENGTHUNIT.))
        @factor = IFCMEASUREWITHUNIT(IFCREAL(304.8),@base) | @base = (IFCNAMEDUNIT(*,.LENGTHUNIT.)IFCSIUNIT(.MILLI.,.METRE.))";
    assert_eq!([millimetre, foot].map(|changes| base_with(changes).info().length_unit.name), ["millimetre", "foot"]);
}

#[test]
fn a_second_length_unit_is_named() {
    let changes = "@other = IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.) | @units.Units = (@length_unit,@other)";
    assert!(said(&base_with(changes), "unit-suspect").contains("is a second length unit"));
}

#[test]
fn dxf_and_stakeout_say_which_foot_they_are_in() {
    for (unit, symbol, dxf_code) in [("USSurveyFoot", "US survey ft", "21"), ("foot", "ft", "2")] {
        let model = with(&[("Metric linearUnit=\"meter\"", &format!("Imperial linearUnit=\"{unit}\""))]);
        let report = model.check(&CheckOptions::default()).unwrap();
        let [dxf, stakeout] = [Export::Dxf, Export::Stakeout]
            .map(|kind| String::from_utf8(model.export(kind, &report, &ExportOptions::default()).unwrap()).unwrap());
        assert_eq!(dxf.lines().skip_while(|line| *line != "$INSUNITS").nth(2).map(str::trim), Some(dxf_code));
        assert!(dxf.contains(&format!("; in {symbol}")));
        assert!(stakeout.contains(&format!("Height ({symbol})")), "{stakeout}");
    }
}

#[test]
fn the_tables_with_a_unit_column_say_which_foot_they_are_in() {
    for (unit, symbol) in [("USSurveyFoot", "US survey ft"), ("foot", "ft")] {
        let model = with(&[("Metric linearUnit=\"meter\"", &format!("Imperial linearUnit=\"{unit}\""))]);
        let mut options = ExportOptions::default();
        options.feet = Some(true);
        for kind in [Export::SettingOut, Export::Segments(chainage::Layer::Plan)] {
            let csv = String::from_utf8(model.export(kind, &chainage::Report::default(), &options).unwrap()).unwrap();
            assert_eq!(csv.lines().nth(1).unwrap().split(',').nth(3), Some(symbol), "{csv}");
        }
    }
}
